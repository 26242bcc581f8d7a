package org.heddle.sync;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.heddle.sync.Implementation.AnyExchanger;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExchangerTest {
  private static Running<Object> startWaiting(AnyExchanger exchanger, Object item) {
    return Threads.call(() -> exchanger.exchange(item)).awaitBlocked();
  }

  @ParameterizedTest
  @EnumSource
  void eitherItemMayBeNull(Implementation kind) throws Exception {
    AnyExchanger exchanger = kind.exchanger();
    Running<Object> givesNull = startWaiting(exchanger, null);
    assertNull(exchanger.exchange("a"));
    assertEquals("a", givesNull.join());
    Running<Object> getsNull =
        Threads.call(() -> exchanger.exchange("b", Long.MAX_VALUE, DAYS)).awaitBlocked();
    assertEquals("b", exchanger.exchange(null));
    assertNull(getsNull.join());
  }

  @ParameterizedTest
  @EnumSource
  void withNoTimeItSwapsOnlyWithAWaiter(Implementation kind) throws Exception {
    AnyExchanger exchanger = kind.exchanger();
    assertThrows(TimeoutException.class, () -> exchanger.exchange("lost", 0, DAYS));
    assertThrows(TimeoutException.class, () -> exchanger.exchange("lost", -1, DAYS));
    assertThrows(NullPointerException.class, () -> exchanger.exchange("lost", 1, null));
    Running<Object> waiter = startWaiting(exchanger, "a");
    assertEquals("a", exchanger.exchange("b", 0, DAYS));
    assertEquals("b", waiter.join());
  }

  @ParameterizedTest
  @EnumSource
  void aCallThatGivesUpHasNoEffect(Implementation kind) throws Exception {
    AnyExchanger exchanger = kind.exchanger();
    assertThrows(TimeoutException.class, () -> exchanger.exchange("lost", 1, MILLISECONDS));
    Running<Boolean> interrupted =
        Threads.call(
                () -> {
                  assertThrows(InterruptedException.class, () -> exchanger.exchange("lost"));
                  return Thread.interrupted();
                })
            .awaitBlocked();
    interrupted.interrupt();
    assertFalse(interrupted.join());
    Running<Object> waiter = startWaiting(exchanger, "a");
    assertEquals("a", exchanger.exchange("b"));
    assertEquals("b", waiter.join());
  }

  @ParameterizedTest
  @EnumSource
  void aPendingInterruptComesBeforeAWaitingPartner(Implementation kind) throws Exception {
    assumeTrue(
        kind == Implementation.HEDDLE || Runtime.version().feature() == 17,
        "Heddle follows Java 17 here; the exchanger of Java 25 swaps despite the interrupt");
    AnyExchanger exchanger = kind.exchanger();
    Running<Object> waiter = startWaiting(exchanger, "a");
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> exchanger.exchange("lost"));
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> exchanger.exchange("lost", 0, DAYS));
    assertEquals("a", exchanger.exchange("b"));
    assertEquals("b", waiter.join());
  }

  @ParameterizedTest
  @EnumSource
  void aCrowdThatOftenTimesOutSwapsInPairs(Implementation kind) {
    int threads = 5;
    AnyExchanger exchanger = kind.exchanger();
    Map<Object, Object> got = new ConcurrentHashMap<>();
    Threads.runTogether(
        threads,
        index -> {
          for (int round = 0; got.size() < 4_000; round++) {
            Integer item = round * threads + index;
            try {
              got.put(item, exchanger.exchange(item, round % 50, MICROSECONDS));
            } catch (TimeoutException expected) {
              // Then nobody may have got the item.
            }
          }
        });
    got.forEach(
        (given, received) -> {
          assertNotEquals(given, received);
          assertEquals(given, got.get(received));
        });
  }

  @Test
  void keepsNothingOfACallThatIsOver() throws Exception {
    Exchanger<Object> exchanger = new Exchanger<>();
    Running<Object> waiter = Threads.call(() -> exchanger.exchange("a")).awaitBlocked();
    assertSame(exchanger, LockSupport.getBlocker(waiter.thread()));
    exchanger.exchange("b");
    waiter.join();
    assertEquals(1, Heap.count(exchanger));
    assertThrows(TimeoutException.class, () -> exchanger.exchange("c", 1, MILLISECONDS));
    assertEquals(1, Heap.count(exchanger));
  }

  @Test
  void theMostNegativeTimeoutIsOverAtOnce() {
    assertThrows(
        TimeoutException.class, () -> new Exchanger<>().exchange("a", Long.MIN_VALUE, NANOSECONDS));
  }
}
