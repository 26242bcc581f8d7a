package org.heddle.locks;

import org.heddle.locks.LongStateScenarios.LongLock;
import org.heddle.locks.LongStateScenarios.LongPermits;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.contract.LockContract;
import org.heddle.testbed.lincheck.LincheckSpec;

/**
 * What {@link AbstractQueuedLongSynchronizer} guarantees to a subclass. Every scenario has a state
 * beyond 32 bits. The queues are those of {@link AbstractQueuedSynchronizer}, whose races and
 * models serve both.
 */
public final class AbstractQueuedLongSynchronizerClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(AbstractQueuedLongSynchronizer.class);

  @Override
  public void declare(Declarations declarations) {
    LockContract lock = new LockContract(() -> new LongLock());
    PermitScenarios exclusive = new PermitScenarios(/* shared= */ false, () -> new LongPermits());
    PermitScenarios shared = new PermitScenarios(/* shared= */ true, () -> new LongPermits());
    declarations
        .about(AbstractQueuedLongSynchronizer.class)
        .onOneThread(lock.worksOnOneThread())
        .onOneThread(lock.conditions().worksOnOneThread(2))
        .claim(
            "mutual-exclusion",
            "A lock built on the class admits one thread at a time, and a release happens before the next acquisition.",
            lock.excludes(),
            lock.excludesOnRealThreads(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "no-lost-wake-up",
            "In either mode the first waiter never sleeps while it could acquire, whichever thread releases, and also when a waiter times out or is interrupted as it is chosen. A signal that races the start of a wait is not lost.",
            exclusive.losesNoWakeUp(),
            shared.losesNoWakeUp(),
            lock.conditions().signalWakesWaiter())
        .claim(
            "keeps-64-bits",
            "All 64 bits count in the attempts of a queued request, and in the state that a condition's wait gives up and has back when a signal, a timeout or an interrupt ends it.",
            shared.servesWaiterWithPermitsToSpare(),
            lock.conditions().restoresHolds())
        .claim(
            "timed-waits-return",
            "Timed requests that cannot succeed all return, even together, and leave nothing in the queue.",
            exclusive.timeOutTogether(),
            shared.timeOutTogether())
        .claim(
            "survives-errors",
            "A waiter whose attempt to acquire throws keeps an interrupt that came while it waited, and holds up nobody.",
            exclusive.keepsInterruptOfThrowingWaiter(),
            shared.keepsInterruptOfThrowingWaiter(),
            exclusive.survivesThrowingSubclass());
  }
}
