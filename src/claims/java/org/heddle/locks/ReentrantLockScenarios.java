package org.heddle.locks;

import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.locks.Condition;
import java.util.function.UnaryOperator;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios for a fair and an unfair {@link ReentrantLock}, beyond those of the lock contract. */
// The holds outlast each op, and each wait is meant to end once.
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
final class ReentrantLockScenarios {
  private static final Op<Monitor> LOCK = Op.run("lock()", it -> it.lock.lock());
  private static final Op<Monitor> UNLOCK = Op.run("unlock()", it -> it.lock.unlock());

  private static final class Monitor {
    final ReentrantLock lock;
    final Condition condition;

    Monitor(boolean fair) {
      lock = new ReentrantLock(fair);
      condition = lock.newCondition();
    }
  }

  private ReentrantLockScenarios() {}

  /** The lock still knows its holder once the previous holder's unlock has returned. */
  static Check newHolderReenters() {
    Op<Monitor> join = Op.run("join T2", it -> Threads.get(2).join());
    return inBothModes(
        "a thread takes the lock during an unlock, and then locks again",
        start -> start.thread(LOCK, join, LOCK, UNLOCK, UNLOCK).thread(LOCK, race(), UNLOCK));
  }

  /** A signal takes one waiter off the condition. */
  static Check signalLeavesOthersWaiting() {
    Op<Monitor> await = Op.run("await()", it -> it.condition.await());
    Op<Monitor> signal = Op.run("signal()", it -> it.condition.signal());
    Op<Monitor> count =
        Op.of("getWaitQueueLength()", it -> it.lock.getWaitQueueLength(it.condition));
    return inBothModes(
        "two threads wait, and one is signalled",
        start ->
            start
                .thread(LOCK, signal, UNLOCK, LOCK, count, signal, UNLOCK)
                .thread(LOCK, await, UNLOCK, race())
                .thread(LOCK, await, UNLOCK, race())
                .expect(
                    "the other still awaits the condition",
                    (it, history) -> history.gave(1, 4, 1)));
  }

  private static Check inBothModes(String title, UnaryOperator<Scenario<Monitor>> threads) {
    return Interleavings.of(
        threads.apply(Scenario.of("unfair: " + title, () -> new Monitor(false))),
        threads.apply(Scenario.of("fair: " + title, () -> new Monitor(true))));
  }
}
