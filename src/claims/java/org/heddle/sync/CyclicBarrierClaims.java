package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;
import org.heddle.stress.SynchronizerStress;
import org.heddle.sync.BarrierScenarios.Meeting;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link CyclicBarrier} guarantees. */
public final class CyclicBarrierClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(CyclicBarrier.class);

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(CyclicBarrier.class)
        .onOneThread(
            new PlainCheck("trip, break and reset", 2, CyclicBarrierClaims::meetAlone)
                .onOneThread())
        .claim(
            "action-once-a-generation",
            "Each generation runs the action once, after all its parties have arrived and before any returns, and gives each party its own arrival index.",
            BarrierScenarios.actionRunsOnce(),
            BarrierScenarios.releasesThree(),
            StressCheck.of(SynchronizerStress.BarrierAction.class))
        .claim(
            "waiting-count",
            "getNumberWaiting never counts the party that trips the barrier.",
            BarrierScenarios.countsTheWaiting(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "breaks-for-all-or-none",
            "An interrupt, a timeout, a reset or a failing action breaks a generation for all its parties or for none, and a party that passes keeps its interrupt.",
            BarrierScenarios.breaksForAllOrNone(),
            BarrierScenarios.breaksForAllOrNoneInACrowd(),
            new ModelCheck("Barrier", "Generations"));
  }

  private static void meetAlone(int rounds) throws InterruptedException, BrokenBarrierException {
    Meeting single = new Meeting(1);
    CyclicBarrier pair = new CyclicBarrier(2);
    for (int round = 1; round <= rounds; round++) {
      assertEquals(0, single.announce().await(), "the arrival index");
      assertEquals(round, single.actions, "runs of the action");
      assertThrows(TimeoutException.class, () -> pair.await(1, NANOSECONDS));
      assertThrows(BrokenBarrierException.class, pair::await);
      pair.reset();
      assertFalse(pair.isBroken(), "the barrier is broken after a reset");
    }
    single.actionThrows = true;
    assertThrows(IllegalStateException.class, single.barrier::await);
    assertThrows(BrokenBarrierException.class, single.barrier::await);
  }
}
