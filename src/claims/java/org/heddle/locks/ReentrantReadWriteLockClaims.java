package org.heddle.locks;

import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.ReadWriteLockContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link ReentrantReadWriteLock} guarantees, fair and unfair, and what it does not. */
public final class ReentrantReadWriteLockClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ReentrantReadWriteLock.class);
  private static final String MODEL = "ReadWriteLock";

  @Override
  public void declare(Declarations declarations) {
    ReadWriteLockContract unfair = new ReadWriteLockContract(() -> new ReentrantReadWriteLock());
    ReadWriteLockContract fair = new ReadWriteLockContract(() -> new ReentrantReadWriteLock(true));
    declarations
        .about(ReentrantReadWriteLock.class)
        .onOneThread(unfair.worksOnOneThread())
        .onOneThread(fair.worksOnOneThread())
        .claim(
            "readers-exclude-writers",
            "Beside a writer no other thread holds either lock, whichever way each asks for it, and a reader sees all that the last writer wrote.",
            unfair.excludes(),
            fair.excludes(),
            unfair.excludesOnRealThreads(),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "no-lost-wake-up",
            "The last reader to leave lets a writer in, and a writer lets the waiting readers in together. A waiter that times out or is interrupted holds up nobody.",
            unfair.handsOver(),
            ReadWriteScenarios.readerJoinsOnceWriterGivesUp(),
            unfair.survivesCancellation(),
            fair.handsOver(),
            fair.survivesCancellation(),
            unfair.handsOverToThree(),
            fair.handsOverToThree())
        .claim(
            "writer-not-starved",
            "A new reader that arrives through lock, lockInterruptibly or the timed tryLock never overtakes a queued writer, so readers cannot starve one.",
            unfair.writerPrecedesLaterReaders(),
            fair.writerPrecedesLaterReaders(),
            new ModelCheck(MODEL, "Progress"))
        .nonClaim(
            "try-lock-defers-to-writer",
            "The read lock's untimed tryLock fails while a writer is queued, at least in a fair lock.",
            Failure.ASSERTION,
            fair.readTryLockDefersToWriter())
        .claim(
            "downgrade-admits-no-writer",
            "A writer that takes the read lock and then releases the write lock lets waiting readers in, and no writer.",
            unfair.downgrades(),
            fair.downgrades())
        .claim(
            "reentrant",
            "A holder may take its lock again although a writer is queued, each thread's holds are counted apart, and await restores the writer's holds of both kinds.",
            ReadWriteScenarios.awaitRestoresBothKindsOfHold(),
            unfair.readersReenter(),
            fair.readersReenter(),
            unfair.writeLock().reenters())
        .claim(
            "fair-arrival-order",
            "A fair lock is granted to readers and writers in the order in which they queued.",
            fair.grantsInArrivalOrder())
        .nonClaim(
            "unfair-arrival-order",
            "An unfair lock is granted to readers and writers in the order in which they asked for it.",
            Failure.ASSERTION,
            unfair.grantsInArrivalOrder());
  }
}
