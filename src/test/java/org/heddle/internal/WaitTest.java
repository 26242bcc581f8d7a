package org.heddle.internal;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaitTest {
  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE})
  void aTimeoutThatIsNotPositiveIsUpAtOnce(long nanos) {
    for (Wait wait : List.of(Wait.forNanos(nanos), Wait.untilEpochMillis(nanos))) {
      assertTrue(wait.remainingNanos() <= 0);
      assertFalse(wait.park(this));
      assertFalse(wait.mayContinue());
      assertFalse(wait.wasInterrupted());
    }
  }

  @Test
  void theLongestTimeoutDoesNotOverflow() {
    assertTrue(Wait.forNanos(Long.MAX_VALUE).remainingNanos() > DAYS.toNanos(100_000));
    assertTrue(Wait.untilEpochMillis(Long.MAX_VALUE).remainingNanos() > DAYS.toNanos(100_000));
    assertEquals(Long.MAX_VALUE, Wait.interruptibly().remainingNanos());
  }

  @Test
  void aTimedWaitNeverEndsEarly() {
    long start = System.nanoTime();
    Wait wait = Wait.forNanos(2_000_000);
    while (wait.park(this)) {
      assertFalse(wait.wasInterrupted());
    }
    assertTrue(System.nanoTime() - start >= 2_000_000);
  }

  @Test
  void anInterruptEndsAnInterruptibleWaitForGood() {
    Wait wait = Wait.interruptibly();
    Thread.currentThread().interrupt();
    assertFalse(wait.park(this));
    assertFalse(wait.park(this));
    assertThrows(InterruptedException.class, wait::throwIfInterrupted);
    wait.restoreInterrupt();
    assertFalse(Thread.interrupted());
  }

  @Test
  void anUninterruptibleWaitKeepsTheInterruptUntilItEnds() {
    Wait wait = Wait.uninterruptibly();
    Thread.currentThread().interrupt();
    assertTrue(wait.park(this));
    assertFalse(Thread.currentThread().isInterrupted());
    wait.restoreInterrupt();
    assertTrue(Thread.interrupted());
  }

  @Test
  void aSpinThatAlwaysSucceedsHidesNeitherTheDeadlineNorAnInterrupt() {
    Wait timed = Wait.forNanos(0);
    timed.spinFirst(() -> true);
    assertFalse(timed.park(this));
    Wait endless = Wait.interruptibly();
    endless.spinFirst(() -> true);
    assertTrue(endless.park(this));
    Thread.currentThread().interrupt();
    assertFalse(endless.park(this));
    assertThrows(InterruptedException.class, endless::throwIfInterrupted);
  }
}
