package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Bounds;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.MemoryExtent;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * One run of some calls on one thread. It is made under the scheduler, where a call that loops or
 * waits is stopped.
 *
 * @param results those of the calls that have returned
 * @param passed the methods that the last call has called
 * @param refusal why the calls do not suit the class, or null if they do
 * @param waits whether the call after the last result waits for ever
 */
record SequentialRun(
    List<@Nullable Object> results,
    List<Adapter.ForwardedCall> passed,
    @Nullable String refusal,
    boolean waits) {
  static <T> SequentialRun of(
      Subject subject, Supplier<T> factory, List<? extends Op<? super T>> ops) {
    List<@Nullable Object> results = new ArrayList<>();
    List<Adapter.ForwardedCall> passed = new ArrayList<>();
    List<Op<? super T>> recording = new ArrayList<>();
    for (Op<? super T> op : ops) {
      boolean isFirst = recording.isEmpty();
      Op.Body<? super T> body = op.body();
      recording.add(
          Op.<T>run(
              op.name(),
              state -> {
                UnobservedState.run(isFirst ? results::clear : () -> {}); // It may be run again.
                UnobservedState.run(passed::clear);
                try {
                  UnobservedState.add(results, body.apply(state));
                } catch (Exception e) {
                  UnobservedState.add(results, new Thrown(e.getClass()));
                }
              }));
    }
    Scenario<T> scenario =
        Scenario.<T>of("a trial on one thread", factory)
            .thread(Scenario.Role.ORDINARY, recording)
            .withSteadyClock();
    subject.passed = passed;
    try {
      subject.effort.allow(1); // One run tells, however many threads the class starts.
      Verdict violation =
          Explorer.explore(
                  subject.tearingDown(scenario), Bounds.of(0), subject.effort, new MemoryExtent())
              .violation();
      return new SequentialRun(
          results,
          passed.stream().distinct().toList(),
          null,
          violation != null && violation.failure() == Failure.HANG);
    } catch (CannotExploreException e) {
      if (e.getCause() instanceof NotApplicableError refusal) {
        return new SequentialRun(results, List.of(), String.valueOf(refusal.getMessage()), false);
      }
      throw e;
    } finally {
      subject.passed = null;
    }
  }

  boolean isSupported() {
    return refusal == null;
  }

  boolean threw(Class<? extends Throwable> type) {
    return results.contains(new Thrown(type));
  }
}
