package org.heddle.locks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.LockContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.tlc.ModelCheck;

/**
 * What {@link ReentrantLock} and its conditions guarantee, fair and unfair, and what they do not.
 */
public final class ReentrantLockClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ReentrantLock.class);
  private static final int ROUNDS = 200;

  @Override
  public void declare(Declarations declarations) {
    LockContract unfair = new LockContract(() -> new ReentrantLock(false));
    LockContract fair = new LockContract(() -> new ReentrantLock(true));
    declarations
        .about(ReentrantLock.class)
        .onOneThread(unfair.worksOnOneThread())
        .onOneThread(fair.worksOnOneThread())
        .onOneThread(unfair.conditions().worksOnOneThread(2))
        .claim(
            "mutual-exclusion",
            "At most one thread holds the lock, whichever way each asks for it, and an unlock happens before the next lock.",
            unfair.excludes(),
            fair.excludes(),
            unfair.excludesOnRealThreads(),
            fair.excludesOnRealThreads(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "reentrant",
            "The holder may lock again without waiting, and others stay out until it has unlocked as often.",
            ReentrantLockScenarios.newHolderReenters(),
            unfair.reenters(),
            fair.reenters())
        .claim(
            "fair-arrival-order",
            "A fair lock is granted in the order in which threads queued, and no caller of lock, lockInterruptibly or the timed tryLock overtakes them.",
            fair.grantsInArrivalOrder(),
            fair.cancellableCallersDoNotOvertake())
        .nonClaim(
            "unfair-arrival-order",
            "An unfair lock is granted in the order in which threads asked for it.",
            Failure.ASSERTION,
            unfair.grantsInArrivalOrder())
        .claim(
            "no-lost-wake-up",
            "An unlock lets a waiter in, also when the first waiter times out or is interrupted as it is chosen. An interrupt is thrown or stays in the flag.",
            unfair.handsOver(),
            unfair.survivesCancellation(),
            fair.handsOver(),
            fair.survivesCancellation(),
            unfair.handsOverToThree(),
            fair.handsOverToThree())
        .claim(
            "cancellation-leaves-nothing",
            "A waiter that has timed out or been interrupted is no longer reachable from the lock and keeps nobody out. Finished waits, on conditions too, do not pile up, and an old waiter keeps no later one alive.",
            fair.forgetsCancelledWaiters(),
            unfair.failedWaitsRetainNothing(),
            unfair.conditions().retainsNothing(),
            new PlainCheck(
                "await and signal in turn, past an old waiter",
                ROUNDS,
                ReentrantLockClaims::oldWaiterRetainsNoLaterOne))
        .claim(
            "signal-wakes-longest-waiter",
            "A signal wakes the thread that has awaited the condition longest, and no other. A wait never ends spuriously.",
            unfair.conditions().signalsLongestWaiter(),
            ReentrantLockScenarios.signalLeavesOthersWaiting(),
            fair.conditions().signalsLongestWaiter())
        .claim(
            "signal-not-lost",
            "A signal that races the start of a wait, a timeout or an interrupt reaches a waiter that reports it, and signalAll reaches all that still wait.",
            unfair.conditions().signalWakesWaiter(),
            unfair.conditions().signalSurvivesCancellation(),
            fair.conditions().signalWakesWaiter(),
            fair.conditions().signalSurvivesCancellation(),
            unfair.conditions().wakesThree(),
            new ModelCheck("ConditionQueue", "Signal"))
        .claim(
            "await-restores-holds",
            "await gives up every hold, and has them all back when a signal, a timeout or an interrupt ends it.",
            unfair.conditions().restoresHolds(),
            fair.conditions().restoresHolds())
        .claim(
            "misuse-is-harmless",
            "unlock, await and signal by a thread that lacks the lock throw IllegalMonitorStateException, and disturb no holder or waiter.",
            unfair.refusesStrayUnlock(),
            unfair.conditions().refusesStrangers());
  }

  /**
   * Keeps the first waiter that a signal moves, as a stalled thread or an old heap region would.
   */
  @SuppressWarnings("WaitNotInLoop") // These waits never end spuriously.
  private static void oldWaiterRetainsNoLaterOne(int rounds) throws InterruptedException {
    ReentrantLock lock = new ReentrantLock();
    Condition turn = lock.newCondition();
    List<Lineup> kept = new ArrayList<>();
    Runnable takeTurns =
        () -> {
          lock.lock();
          try {
            for (int i = 0; i < rounds; i++) {
              turn.signal();
              if (i == 1) {
                kept.add(lock.sync.queue.snapshot());
              }
              turn.awaitUninterruptibly();
            }
            turn.signal();
          } finally {
            lock.unlock();
          }
        };
    Thread partner = new Thread(takeTurns);
    partner.start();
    takeTurns.run();
    partner.join();
    int fresh = Heap.count(Lineup.UNUSED.with(new Waiter(/* shared= */ false)));
    assertEquals(fresh, Heap.count(kept.get(0)), "objects that an old waiter keeps alive");
  }
}
