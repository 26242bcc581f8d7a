package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.lincheck.ConcurrentTests.inParallel;
import static org.heddle.lincheck.ConcurrentTests.runConcurrentTest;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** An exchange takes two calls, so the spec of {@link Exchanger} is a program. */
public class ExchangerLincheckTest {
  /** As shipped, a waiter spins more often than Lincheck lets a loop go round. */
  private static final int SPINS = 1;

  @Test
  public void modelChecking() {
    runConcurrentTest("two threads that swap twice", 200, ExchangerLincheckTest::swapTwice);
    runConcurrentTest(
        "a call with no time to wait against two that do",
        200,
        ExchangerLincheckTest::swapOrHaveNoEffect);
  }

  private static void swapTwice() throws InterruptedException {
    Exchanger<Integer> exchanger = new Exchanger<>(SPINS);
    Integer[] got = new Integer[4];
    inParallel(
        () -> {
          got[0] = exchanger.exchange(0);
          got[2] = exchanger.exchange(2);
        },
        () -> {
          got[1] = exchanger.exchange(1);
          got[3] = exchanger.exchange(3);
        });
    for (int item = 0; item < got.length; item++) {
      assertEquals(item ^ 1, got[item], "what was got for item " + item);
    }
  }

  /** If the hasty call takes one waiter's partner away, its thread comes back for the other. */
  private static void swapOrHaveNoEffect() throws InterruptedException {
    Exchanger<Integer> exchanger = new Exchanger<>(SPINS);
    int[] got = {-1, -1, -1, -1};
    inParallel(
        () -> got[0] = exchanger.exchange(0),
        () -> got[1] = exchanger.exchange(1),
        () -> {
          try {
            got[2] = exchanger.exchange(2, 0, NANOSECONDS);
          } catch (TimeoutException nobodyWaited) {
            return;
          }
          got[3] = exchanger.exchange(3);
        });
    for (int item = 0; item < (got[2] < 0 ? 2 : 4); item++) {
      assertEquals(item, got[got[item]], "what the partner of item " + item + " got");
    }
  }
}
