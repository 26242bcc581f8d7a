package org.heddle.locks;

import org.heddle.locks.PermitScenarios.IntPermits;
import org.heddle.stress.SynchronizerStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.contract.LockContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link AbstractQueuedSynchronizer} guarantees to a subclass. */
public final class AbstractQueuedSynchronizerClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(AbstractQueuedSynchronizer.class);
  private static final String MODEL = "QueuedSynchronizer";

  @Override
  public void declare(Declarations declarations) {
    LockContract mutex = new LockContract(() -> new MutexScenarios.Mutex());
    PermitScenarios exclusive =
        new PermitScenarios(/* shared= */ false, () -> new IntPermits(/* recordsOwner= */ false));
    PermitScenarios owned =
        new PermitScenarios(/* shared= */ false, () -> new IntPermits(/* recordsOwner= */ true));
    PermitScenarios shared =
        new PermitScenarios(/* shared= */ true, () -> new IntPermits(/* recordsOwner= */ false));
    Conformance tied = QueuedSynchronizerScenarios.conformance();
    declarations
        .about(AbstractQueuedSynchronizer.class)
        .onOneThread(mutex.worksOnOneThread())
        .onOneThread(mutex.conditions().worksOnOneThread(1))
        .claim(
            "mutual-exclusion",
            "In exclusive mode a call acquires only once its own tryAcquire has succeeded, so a mutex built on the class admits one thread at a time.",
            mutex.excludes(),
            mutex.excludesOnRealThreads(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "exclusive-no-lost-wake-up",
            "In exclusive mode the first waiter never sleeps while it could acquire, whichever thread releases and whether or not the subclass records an owner, and also when a waiter times out or is interrupted as it is chosen.",
            exclusive.losesNoWakeUp(),
            owned.losesNoWakeUp(),
            exclusive.wakesThree(),
            StressCheck.of(SynchronizerStress.ReleaseAgainstAcquire.class),
            new ModelCheck(MODEL, "Exclusive"))
        .claim(
            "shared-no-lost-wake-up",
            "In shared mode the first waiter never sleeps while it could acquire, also when a release comes as the waiter before it acquires, times out or is interrupted.",
            shared.losesNoWakeUp(),
            shared.wakesThree(),
            new ModelCheck(MODEL, "Shared"))
        .claim(
            "survives-errors",
            "A waiter whose park or whose attempt to acquire throws leaves the queue and holds up nobody. If park throws while it awaits a condition, it passes on a signal that chose it.",
            mutex.survivesErrorInWait(),
            exclusive.survivesThrowingSubclass(),
            shared.survivesThrowingSubclass(),
            MutexScenarios.survivesErrorInAwait())
        .claim(Conformance.CLAIM, tied.statement(), tied);
  }
}
