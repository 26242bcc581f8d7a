package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.Interrupts.orInterrupted;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Expectation;
import org.heddle.testbed.scenario.Thrown;

/** What the threads of a lock's scenarios do. */
final class LockOps {
  /**
   * The result of an op that returns holding a lock. Such ops return in the order of the grants.
   */
  static final String GRANTED = "granted";

  static final Op<LockFixture> LOCK = take(LockAttempt.PLAIN);
  static final Op<LockFixture> UNLOCK = Op.run("unlock()", fixture -> fixture.leaveAndUnlock());
  static final Op<LockFixture> VISIT = visit(LockAttempt.PLAIN);

  /** Takes a further hold, inside the critical section. */
  static final Op<LockFixture> RELOCK = Op.run("lock() again", fixture -> fixture.lock.lock());

  /** Gives up a hold that is not the last, and stays inside the critical section. */
  static final Op<LockFixture> UNLOCK_INNER =
      Op.run("inner unlock()", fixture -> fixture.lock.unlock());

  static final Op<LockFixture> STRAY_UNLOCK = refused("unlock()", fixture -> fixture.lock.unlock());

  /** Ends a scenario: nothing may be left that keeps a newcomer out. */
  static final Op<LockFixture> FIND_FREE =
      Op.run(
          LockAttempt.HASTY.name(),
          fixture ->
              require(LockAttempt.HASTY.call().acquire(fixture.lock), "the idle lock is refused"));

  private LockOps() {}

  /** Acquires in a way that must succeed, and stays in the critical section. */
  static Op<LockFixture> take(LockAttempt attempt) {
    LockAttempt.Call call = attempt.call();
    return Op.of(
        attempt.name(),
        fixture -> {
          require(call.acquire(fixture.lock), "it gave up for no reason");
          fixture.enter();
          return GRANTED;
        });
  }

  /** Passes through the critical section if the attempt succeeds, and returns whether it did. */
  static Op<LockFixture> visit(LockAttempt attempt) {
    LockAttempt.Call call = attempt.call();
    Op<LockFixture> visit =
        Op.of(
            attempt.name() + ", unlock()",
            fixture -> {
              if (!call.acquire(fixture.lock)) {
                return false;
              }
              fixture.enter();
              fixture.leaveAndUnlock();
              return true;
            });
    return attempt.role() == Scenario.Role.INTERRUPTIBLE ? orInterrupted(visit) : visit;
  }

  /** A call by a thread that lacks the lock, which must throw IllegalMonitorStateException. */
  static <T> Op<T> refused(String call, Op.Action<T> action) {
    return Op.of(
        call + " without the lock",
        state -> {
          try {
            action.apply(state);
          } catch (IllegalMonitorStateException expected) {
            return new Thrown(IllegalMonitorStateException.class);
          }
          throw new AssertionError("it is not refused");
        });
  }

  /** Waits for another thread to finish. Thread 1 is always the last to do so. */
  static <T> Op<T> join(int thread) {
    return Op.run("join T" + thread, state -> Threads.get(thread).join());
  }

  /** The ops that return {@link #GRANTED}, those of the stage too, run on these threads in turn. */
  static <T> Expectation<T> grantsInOrder(Integer... threads) {
    List<Integer> expected = List.of(threads);
    Scenario.HistoryCondition<T> inOrder = history -> grants(history).equals(expected);
    return new Expectation<>(
        Failure.ASSERTION, "expected: the grants go to threads " + expected + " in turn", inOrder);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  private static List<Integer> grants(History history) {
    List<Integer> threads = new ArrayList<>();
    for (History.Event event : history.events()) {
      if (GRANTED.equals(event.result())) {
        threads.add(event.thread());
      }
    }
    return threads;
  }
}
