package org.heddle.queue;

import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.HandOffContract;
import org.heddle.testbed.contract.InsertionOps;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link SynchronousQueue} guarantees, fair or not, and what it does not. */
public final class SynchronousQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(SynchronousQueue.class);

  @Override
  public void declare(Declarations declarations) {
    HandOffContract fair = contract(true, 1);
    HandOffContract unfair = contract(false, 1);
    declarations
        .about(SynchronousQueue.class)
        .onOneThread(fair.alone())
        .onOneThread(unfair.alone())
        .claim(
            "hand-off",
            "put returns only once a consumer has come for the element; offer and poll succeed if a partner waits, and not otherwise.",
            unfair.handsOff(),
            fair.handsOff(),
            new ModelCheck("DualStack", "Safety"),
            SPEC.modelChecking())
        .claim(
            "fair-order",
            "A fair queue pairs waiting consumers, and waiting producers, in the order they came.",
            fair.pairsInOrder())
        .claim(
            "no-lost-wake-up",
            "A producer and a consumer never both sleep, with two of each or three of either, and drainTo wakes the producers it serves.",
            unfair.wakesWaiters(),
            fair.wakesWaiters(),
            DualScenarios.spinsThenParks(contract(false, 2)),
            unfair.wakesTwoAndTwo(),
            fair.wakesTwoAndTwo(),
            unfair.wakesThree(),
            fair.wakesThree())
        .claim(
            "all-or-nothing",
            BlockingQueueScenarios.ALL_OR_NOTHING,
            unfair.allOrNothing(),
            fair.allOrNothing(),
            unfair.leaverPassesOn(),
            fair.leaverPassesOn(),
            DualScenarios.survivesFailures(unfair))
        .claim(
            "safe-publication",
            "No consumer finds a node before its element is in it, and what was written before the put is visible after the take.",
            unfair.publishesWholeElements(),
            fair.publishesWholeElements(),
            unfair.publishesOnRealThreads(),
            fair.publishesOnRealThreads())
        .claim(
            "no-retention",
            "The queue keeps no element that a waiting consumer was handed, and does not grow with waits that have ended: of those it keeps about one empty node for every eight waiters.",
            unfair.retainsNoWaiters(),
            fair.retainsNoWaiters(),
            SweepScenarios.putsOffOneSweepOnly())
        .claim(
            "exception-loses-nothing",
            "If the target of drainTo throws, the producer goes on waiting with its element.",
            unfair.failedDrainLosesNothing(),
            fair.failedDrainLosesNothing())
        .nonClaim(
            "unfair-order",
            "An unfair queue pairs waiting threads in the order they came.",
            Failure.ASSERTION,
            unfair.pairsInOrder());
  }

  private static HandOffContract contract(boolean fair, int spins) {
    return new HandOffContract(() -> new SynchronousQueue<>(fair, spins), InsertionOps.PUT);
  }
}
