package org.heddle.testbed.explorer.body;

import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.heddle.testbed.explorer.EffortMeter;
import org.heddle.testbed.explorer.MemoryExtent;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.memory.DataRaces.Race;
import org.heddle.testbed.explorer.memory.JavaMemory;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.RobustnessAnalysis;
import org.heddle.testbed.explorer.runtime.Calls;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Coverage;
import org.heddle.testbed.explorer.runtime.Program;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.SharedAccessFilter;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.runtime.TestRules;
import org.heddle.testbed.explorer.runtime.WeakMemory;
import org.heddle.testbed.explorer.search.SearchStrategy;
import org.heddle.testbed.explorer.trace.Callers;
import org.heddle.testbed.explorer.trace.ObjectNames;
import org.heddle.testbed.explorer.trace.Trace;
import org.jspecify.annotations.Nullable;

/** Makes the runs of one test, and keeps count of what they have cost and shown. */
final class Runner implements Program {
  /**
   * In the units of {@link EffortMeter}: reflection, printing and stack traces, and system calls.
   */
  private static final int PER_HIDDEN_CALL = 1;

  private static final int PER_NATIVE_CALL = 20;
  private static final int PER_RUN = 15;

  /** A step costs a search more the more threads there are to choose from. */
  private static final int THREAD_STEPS_PER_UNIT = 400;

  final TestBody body;
  final Coverage coverage = new Coverage();
  final Map<String, Long> outcomes = new TreeMap<>();
  long runs;
  long effort;
  int threads;
  boolean sawSharing;
  final MemoryExtent memory = new MemoryExtent();

  /** The data race that the last run has failed by. */
  @Nullable Race race;

  private int staleReads;
  private RobustnessAnalysis review = new RobustnessAnalysis(false, false);

  private final long longWaitMillis;
  private final Carriers.TimeLimits timeLimits;
  private @Nullable TestRules rules;
  private @Nullable String outcome;

  Runner(TestBody body, long longWaitMillis, Carriers.TimeLimits timeLimits) {
    this.body = body;
    this.longWaitMillis = longWaitMillis;
    this.timeLimits = timeLimits;
  }

  /** Sets how many stale reads the runs from now on may have. */
  void allowStaleReads(int bound) {
    staleReads = bound;
    review = new RobustnessAnalysis(bound > 0, memory.knowsRace());
  }

  int staleReads() {
    return staleReads;
  }

  /** Whether a run since then could have had more. */
  boolean mayReorder() {
    return review.sawReordering();
  }

  /** Whether the last run has failed. */
  boolean hasFailed(Run run) {
    return run.ending() != null || race != null;
  }

  /**
   * Makes one run, which is valid until the next.
   *
   * @param callers is shown each event, for a report
   * @throws CannotExploreException if the run gives no verdict
   */
  Run run(SearchStrategy search, int earlyTimeouts, @Nullable Callers callers) {
    // What one thread does before it starts another matters only to whether they share anything.
    rules =
        new TestRules(
            TimeUnit.MILLISECONDS.toNanos(longWaitMillis), earlyTimeouts, !sawSharing, callers);
    outcome = null;
    runs++;
    int suspensions = Hooks.suspensions;
    long nativeCalls = coverage.nativeCallCount();
    Run run = new Run(this, search, coverage, callers != null);
    search.begin(run);
    Carriers.make(run, timeLimits);
    body.cleanUp();
    effort +=
        PER_RUN
            + EffortMeter.costOf(run)
            + (long) run.log().steps() * run.width() / THREAD_STEPS_PER_UNIT
            + PER_HIDDEN_CALL * (long) (Hooks.suspensions - suspensions)
            + PER_NATIVE_CALL * (coverage.nativeCallCount() - nativeCalls);
    threads = Math.max(threads, run.width() - 1);
    sawSharing = sawSharing || SharedAccessFilter.isIn(run);
    if (run.ending() instanceof StopReason.Breakdown breakdown) {
      throw breakdown.cause();
    }
    race = run.ending() == null ? review.of(run) : null;
    if (race != null && MemoryRules.current().races() == MemoryRules.Races.NOTED) {
      memory.add(true, Trace.describe(run, ObjectNames.inFull(run), race));
      race = null;
    }
    memory.add(review.hasLookedForRaces(), null);
    if (!hasFailed(run) && outcome != null) {
      outcomes.merge(outcome, 1L, Long::sum);
    }
    return run;
  }

  @Override
  public int actors() {
    return 1;
  }

  @Override
  public TestRules testRules() {
    return Objects.requireNonNull(rules);
  }

  @Override
  public @Nullable WeakMemory newMemory() {
    return JavaMemory.within(staleReads);
  }

  @Override
  public void setUp(Calls calls) {}

  @Override
  public void act(Calls calls, int actor) {
    try {
      outcome = (String) calls.inSight(TestBody::run, body);
    } catch (Throwable thrown) {
      Throwable cause =
          thrown instanceof InvocationTargetException wrapper ? wrapper.getCause() : thrown;
      throw calls.fail("the test", Objects.requireNonNullElse(cause, thrown));
    }
  }
}
