package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.TimeoutException;
import org.heddle.stress.RendezvousStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.stress.StressCheck;

/** What {@link Exchanger} guarantees. */
public final class ExchangerClaims implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(Exchanger.class)
        .onOneThread(
            new PlainCheck("wait for a partner in vain", 2, ExchangerClaims::waitAlone)
                .onOneThread())
        .claim(
            "pairs-two-or-none",
            "An exchange pairs exactly two calls, each of which gets the other's item, or else it has no effect.",
            ExchangerScenarios.pairsTwoOrNone(),
            LincheckSpec.of(Exchanger.class).modelChecking())
        .claim(
            "two-never-both-wait",
            "Two threads never both stay waiting, a thread whose item is taken is woken, and a pair that is still finishing neither holds up nor upsets the next.",
            ExchangerScenarios.twoNeverBothWait())
        .claim(
            "publishes",
            "What the thread that waited wrote before its call is visible to its partner afterwards, and the other way round.",
            ExchangerScenarios.publishes(),
            StressCheck.of(RendezvousStress.Swap.class))
        .claim(
            "giving-up-leaves-no-trace",
            "The item and thread of a call that is over are not retained, no call times out early, and a call that swaps keeps its interrupt.",
            ExchangerScenarios.givingUpLeavesNoTrace())
        .nonClaim(
            "overlapping-calls-swap",
            "Two timed calls that overlap swap, however short their timeouts.",
            Failure.ASSERTION,
            ExchangerScenarios.overlappingCallsMiss());
  }

  private static void waitAlone(int rounds) {
    Exchanger<Integer> exchanger = new Exchanger<>();
    for (int round = 0; round < rounds; round++) {
      assertThrows(TimeoutException.class, () -> exchanger.exchange(1, 0, NANOSECONDS));
      assertThrows(TimeoutException.class, () -> exchanger.exchange(2, 1_000_000, NANOSECONDS));
      Thread.currentThread().interrupt();
      assertThrows(InterruptedException.class, () -> exchanger.exchange(3));
    }
  }
}
