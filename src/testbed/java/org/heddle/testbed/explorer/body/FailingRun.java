package org.heddle.testbed.explorer.body;

import org.heddle.testbed.explorer.search.Recorder;
import org.heddle.testbed.explorer.search.Schedule;
import org.heddle.testbed.explorer.search.SearchStrategy;
import org.jspecify.annotations.Nullable;

/** All that it takes to make a failing run again. */
record FailingRun(Schedule schedule, int earlyTimeouts, int preemptions) {
  /** Makes the search's current run. Returns null if that does not fail. */
  static @Nullable FailingRun record(Runner runner, SearchStrategy search, int earlyTimeouts) {
    Recorder recorder = new Recorder(search);
    return !runner.hasFailed(runner.run(recorder, earlyTimeouts, null))
        ? null
        : new FailingRun(recorder.schedule(), earlyTimeouts, recorder.preemptions());
  }

  boolean isSimplerThan(FailingRun other) {
    return preemptions != other.preemptions
        ? preemptions < other.preemptions
        : schedule.deviations().size() < other.schedule.deviations().size();
  }
}
