package org.heddle.locks;

import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.LockContract;
import org.heddle.testbed.lincheck.LincheckSpec;

/** What the four spin locks guarantee, and what they do not. */
public final class SpinLockClaims implements Claims {
  /** A waiter spins once and then yields, so that both ways to pause are reached. */
  private static final int ONE_SPIN = 1;

  private static final String ARRIVAL_ORDER = "arrival-order";

  @Override
  public void declare(Declarations declarations) {
    LockContract unordered = new LockContract(() -> new TestAndTestAndSetLock(ONE_SPIN));
    declareSpinLock(
            declarations, TestAndTestAndSetLock.class, unordered, () -> new TestAndTestAndSetLock())
        .nonClaim(
            ARRIVAL_ORDER,
            "Callers of lock() are served in the order in which they began to wait.",
            Failure.ASSERTION,
            unordered.grantsInArrivalOrder());
    declareQueueLock(
        declarations, TicketLock.class, () -> new TicketLock(ONE_SPIN), () -> new TicketLock());
    declareQueueLock(declarations, ClhLock.class, () -> new ClhLock(ONE_SPIN), () -> new ClhLock());
    declareQueueLock(declarations, McsLock.class, () -> new McsLock(ONE_SPIN), () -> new McsLock());
  }

  private static void declareQueueLock(
      Declarations declarations, Class<?> type, Supplier<Lock> explored, Supplier<Lock> stressed) {
    LockContract contract = new LockContract(explored);
    declareSpinLock(declarations, type, contract, stressed)
        .claim(
            ARRIVAL_ORDER,
            "Callers of lock() are served in the order in which they joined the line, and timed and interruptible callers do not overtake them.",
            contract.grantsInArrivalOrder(),
            contract.cancellableCallersDoNotOvertake());
  }

  private static Declarations.Subject declareSpinLock(
      Declarations declarations, Class<?> type, LockContract contract, Supplier<Lock> stressed) {
    LincheckSpec spec = LincheckSpec.of(type);
    return declarations
        .about(type)
        .onOneThread(contract.worksOnOneThread())
        .onOneThread(contract.conditions().worksOnOneThread(1))
        .claim(
            "mutual-exclusion",
            "At most one thread holds the lock, whichever way each asks for it, and an unlock happens before the next lock.",
            contract.excludes(),
            new LockContract(stressed).excludesOnRealThreads(),
            spec.modelChecking(),
            spec.stress())
        .claim(
            "hand-over",
            "An unlock lets a waiter in, also when another times out or is interrupted, and a signal wakes a thread that awaits the condition.",
            contract.handsOver(),
            contract.survivesCancellation(),
            contract.conditions().signalWakesWaiter(),
            contract.handsOverToThree(),
            contract.conditions().wakesThree());
  }
}
