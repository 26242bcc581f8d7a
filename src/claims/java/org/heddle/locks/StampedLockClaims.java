package org.heddle.locks;

import org.heddle.stress.StampedLockStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.ReadWriteLockContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link StampedLock} guarantees, and what it does not. */
public final class StampedLockClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(StampedLock.class);
  private static final String MODEL = "StampedLock";

  @Override
  public void declare(Declarations declarations) {
    ReadWriteLockContract views =
        new ReadWriteLockContract(() -> new StampedLock().asReadWriteLock());
    declarations
        .about(StampedLock.class)
        .onOneThread(views.writeLock().worksOnOneThread())
        .claim(
            "readers-exclude-writers",
            "Beside a writer no other thread has a hold, whichever way each asks for it, and a holder sees all that the last writer wrote.",
            StampedDataScenarios.holdersSeeWholeWrites(),
            views.excludes())
        .claim(
            "optimistic-read-consistent",
            "What a thread reads from plain fields between tryOptimisticRead and a successful validate, or a successful conversion of the stamp, is the state that one write left.",
            StampedDataScenarios.validatedReadsAreConsistent(),
            StressCheck.of(StampedLockStress.OptimisticReadAgainstWrite.class),
            new ModelCheck(MODEL, "Safety"))
        .nonClaim(
            "unvalidated-read-consistent",
            "What a thread reads after tryOptimisticRead has given it a stamp is the state that one write left.",
            Failure.ASSERTION,
            StampedDataScenarios.unvalidatedReadIsConsistent())
        .claim(
            "conversions-atomic",
            "No other write comes between a stamp and the one that it is converted to, whether that is for a write lock, a read hold or an optimistic read.",
            StampedDataScenarios.conversionsAdmitNoWrite(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "linearizable",
            "Each call that does not wait takes effect at one instant. So of several threads that give up one hold, with its stamp or without, one succeeds.",
            StampedCallScenarios.callsAreLinearizable())
        .claim(
            "many-readers",
            "Beyond the 127 read holds that the lock's word can count, none is lost or made up, and getReadLockCount stays exact.",
            StampedCallScenarios.spilledHoldsAreCounted())
        .claim(
            "no-lost-wake-up",
            "The last reader to leave lets a writer in. The end of a write, by a conversion or by another thread too, lets waiters in. A waiter that times out or is interrupted holds up nobody.",
            StampedWaitScenarios.everyEndOfAHoldWakes(),
            views.handsOver(),
            StampedWaitScenarios.readerJoinsOnceWriterGivesUp(),
            views.survivesCancellation())
        .claim(
            "writer-not-starved",
            "A new reader that arrives through readLock, readLockInterruptibly or the timed tryReadLock never overtakes a queued writer, so readers cannot starve one.",
            views.writerPrecedesLaterReaders(),
            new ModelCheck(MODEL, "Progress"))
        .claim(
            "cancellation-leaves-nothing",
            "Timed calls that cannot succeed all return, even together. They leave the queue, and so does a waiter whose park throws an Error.",
            StampedWaitScenarios.timeOutTogether(),
            StampedWaitScenarios.survivesErrorInWait(),
            views.writeLock().failedWaitsRetainNothing())
        .nonClaim(
            "try-lock-defers-to-writer",
            "The untimed tryReadLock fails while a writer is queued.",
            Failure.ASSERTION,
            views.readTryLockDefersToWriter())
        .nonClaim(
            "arrival-order",
            "The lock is granted to readers and writers in the order in which they asked for it.",
            Failure.ASSERTION,
            views.grantsInArrivalOrder())
        .nonClaim(
            "read-reentrant",
            "A reader may lock again although a writer is queued.",
            Failure.HANG,
            StampedWaitScenarios.readerReenters());
  }
}
