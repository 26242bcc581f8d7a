package org.heddle.flow;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.heddle.flow.Probe.COMPLETE;
import static org.heddle.flow.Probe.SUBSCRIBED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import org.heddle.flow.Implementation.Publisher;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The publisher's contract, which the JDK's class must meet too. */
class SubmissionPublisherTest {
  private final Error fault = new InternalError("on purpose");

  @ParameterizedTest
  @EnumSource
  void theCapacityIsRoundedToAPowerOfTwo(Implementation kind) {
    int[][] roundings = {
      {1, 1}, {2, 2}, {3, 4}, {1000, 1024}, {1 << 30, 1 << 30}, {Integer.MAX_VALUE, 1 << 30}
    };
    for (int[] rounding : roundings) {
      assertEquals(rounding[1], kind.direct(rounding[0]).getMaxBufferCapacity());
    }
    Executor executor = Runnable::run;
    assertSame(executor, kind.create(executor, 1, null).getExecutor());
  }

  @ParameterizedTest
  @EnumSource
  void badArgumentsAreRefused(Implementation kind) {
    assertThrows(IllegalArgumentException.class, () -> kind.direct(0));
    assertThrows(NullPointerException.class, () -> kind.create(null, 0, null));
    Publisher publisher = kind.direct(1);
    assertThrows(NullPointerException.class, () -> publisher.subscribe(null));
    assertThrows(NullPointerException.class, () -> publisher.isSubscribed(null));
    assertThrows(NullPointerException.class, () -> publisher.offer(1, 1, null, null));
    assertThrows(NullPointerException.class, () -> publisher.closeExceptionally(null));
    assertFalse(publisher.isClosed());
    publisher.close();
    assertThrows(NullPointerException.class, () -> publisher.submit(null));
    assertThrows(NullPointerException.class, () -> publisher.offer(null, null));
    assertThrows(IllegalStateException.class, () -> publisher.submit(1));
    assertThrows(IllegalStateException.class, () -> publisher.offer(1, null));
    assertThrows(IllegalStateException.class, () -> publisher.offer(1, 1, DAYS, null));
  }

  @ParameterizedTest
  @EnumSource
  void aBufferGrowsToItsCapacityAndCompletionWaitsForIt(Implementation kind) {
    Publisher publisher = kind.direct(200);
    Probe probe = Probe.on(publisher, 0);
    List<Object> expected = new ArrayList<>(List.of(SUBSCRIBED));
    for (int item = 1; item <= 256; item++) {
      assertEquals(item, publisher.submit(item));
      expected.add(item);
    }
    assertEquals(-1, publisher.offer(0, null));
    assertEquals(256, publisher.estimateMaximumLag());
    assertEquals(-256, publisher.estimateMinimumDemand());
    publisher.close();
    publisher.closeExceptionally(fault);
    assertNull(publisher.getClosedException());
    probe.subscription.request(255);
    assertEquals(expected.subList(0, 256), probe.signals());
    probe.subscription.request(1);
    expected.add(COMPLETE);
    assertEquals(expected, probe.signals());
  }

  @ParameterizedTest
  @EnumSource
  void anErrorDiscardsTheBufferAndReachesLateSubscribers(Implementation kind) {
    Publisher publisher = kind.direct(2);
    Probe early = Probe.on(publisher, 0);
    publisher.submit(1);
    publisher.closeExceptionally(fault);
    publisher.close();
    assertSame(fault, publisher.getClosedException());
    for (Probe probe : List.of(early, Probe.on(publisher, 1))) {
      probe.subscription.request(1);
      assertEquals(List.of(SUBSCRIBED, InternalError.class), probe.signals());
      assertSame(fault, probe.error);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSecondSubscriptionOfAnEqualSubscriberFailsTheFirst(Implementation kind) {
    class Twin extends Probe {
      Twin() {
        super(1);
      }

      @Override
      public boolean equals(Object other) {
        return other instanceof Twin;
      }

      @Override
      public int hashCode() {
        return 0;
      }
    }
    Publisher publisher = kind.direct(1);
    Twin first = new Twin();
    Twin second = new Twin();
    publisher.subscribe(first);
    assertTrue(publisher.isSubscribed(second));
    publisher.subscribe(second);
    assertEquals(List.of(SUBSCRIBED, IllegalStateException.class), first.signals());
    assertEquals(List.of(), second.signals());
    assertFalse(publisher.hasSubscribers());
    publisher.subscribe(second);
    assertEquals(List.of(SUBSCRIBED), second.signals());
  }

  @ParameterizedTest
  @EnumSource
  void demandStopsAtTheLargestLong(Implementation kind) {
    Publisher publisher = kind.direct(1);
    Probe probe = Probe.on(publisher, Long.MAX_VALUE - 1);
    for (int round = 0; round < 3; round++) {
      probe.subscription.request(Long.MAX_VALUE);
      assertEquals(Long.MAX_VALUE, publisher.estimateMinimumDemand());
      publisher.submit(round);
      assertEquals(Long.MAX_VALUE - 1, publisher.estimateMinimumDemand());
    }
    assertEquals(List.of(SUBSCRIBED, 0, 1, 2), probe.signals());
  }

  @ParameterizedTest
  @EnumSource
  void theHandlerHearsOfOnNextAloneAndBeforeOnError(Implementation kind) {
    List<Object> handled = new ArrayList<>();
    Publisher publisher =
        kind.create(
            Runnable::run,
            4,
            (subscriber, thrown) -> {
              handled.addAll(List.of(subscriber, thrown, ((Probe) subscriber).signals()));
              throw new UnsupportedOperationException();
            });
    Probe atStart = new Probe(9).throwingAt(SUBSCRIBED, fault);
    Probe atItem = new Probe(9).throwingAt(1, fault);
    Probe atEnd = new Probe(9).throwingAt(COMPLETE, fault);
    Probe atError = new Probe(-1).throwingAt(IllegalArgumentException.class, fault);
    List.of(atStart, atItem, atEnd, atError).forEach(publisher::subscribe);
    publisher.submit(1);
    publisher.submit(2);
    assertEquals(List.of(atEnd), publisher.getSubscribers());
    publisher.close();
    assertEquals(List.of(atItem, fault, List.of(SUBSCRIBED, 1)), handled);
    assertEquals(List.of(SUBSCRIBED, InternalError.class), atStart.signals());
    assertEquals(List.of(SUBSCRIBED, 1, InternalError.class), atItem.signals());
    assertEquals(List.of(SUBSCRIBED, 1, 2, COMPLETE), atEnd.signals());
    assertEquals(List.of(SUBSCRIBED, IllegalArgumentException.class), atError.signals());
  }

  @ParameterizedTest
  @EnumSource
  void aDropIsRetriedOnceIfTheHandlerSaysSo(Implementation kind) {
    Publisher publisher = kind.direct(1);
    Probe first = Probe.on(publisher, 0);
    Probe second = Probe.on(publisher, 0);
    publisher.submit(1);
    List<Object> drops = new ArrayList<>();
    assertEquals(
        -2, publisher.offer(2, (subscriber, item) -> drops.addAll(List.of(subscriber, item))));
    assertEquals(List.of(first, 2, second, 2), drops);
    assertEquals(-2, publisher.offer(3, 0, DAYS, (subscriber, item) -> false));
    assertThrows(
        InternalError.class,
        () ->
            publisher.offer(
                4,
                (subscriber, item) -> {
                  throw fault;
                }));
    assertEquals(
        1,
        publisher.offer(
            5,
            1,
            MILLISECONDS,
            (subscriber, item) -> {
              ((Probe) subscriber).subscription.request(2);
              return true;
            }));
    assertEquals(List.of(SUBSCRIBED, 1, 5), first.signals());
    assertEquals(List.of(SUBSCRIBED, 1, 5), second.signals());
  }

  @ParameterizedTest
  @EnumSource
  void aTimedOfferWaitsOutItsTimeOrAnInterrupt(Implementation kind) {
    Publisher publisher = kind.direct(1);
    Probe probe = Probe.on(publisher, 0);
    publisher.submit(1);
    long start = System.nanoTime();
    assertEquals(-1, publisher.offer(2, 5, MILLISECONDS, null));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
    var offer =
        Threads.call(
            () -> List.<Object>of(publisher.offer(3, 9, DAYS, null), Thread.interrupted()));
    offer.awaitBlocked().interrupt();
    assertEquals(List.of(-1, true), offer.join());
    var patient = Threads.call(() -> publisher.offer(4, 9, DAYS, null)).awaitBlocked();
    probe.subscription.request(2);
    // The lag is an estimate, which may still count the item that is being delivered.
    assertTrue(List.of(1, 2).contains(patient.join()));
    assertEquals(List.of(SUBSCRIBED, 1, 4), probe.signals());
  }

  @ParameterizedTest
  @EnumSource
  void aSubmitOutlastsAnInterruptButNotItsSubscriber(Implementation kind) {
    Publisher publisher = kind.direct(1);
    Probe probe = Probe.on(publisher, 0);
    publisher.submit(1);
    var submit =
        Threads.call(
            () -> {
              Thread.currentThread().interrupt();
              return List.<Object>of(publisher.submit(2), Thread.interrupted());
            });
    submit.awaitBlocked();
    probe.subscription.cancel();
    assertEquals(List.of(0, true), submit.join());
    assertEquals(List.of(SUBSCRIBED), probe.signals());
  }

  @ParameterizedTest
  @EnumSource
  void aSubscriberMaySubmitAndCloseWithoutNestedCalls(Implementation kind) {
    Publisher publisher = kind.direct(2);
    Probe probe = Probe.on(publisher, 1);
    probe.reaction =
        signal -> {
          if (signal instanceof Integer item && item < 50_000) {
            publisher.submit(item + 1);
            probe.subscription.request(1);
          } else {
            publisher.close();
          }
        };
    publisher.submit(1);
    assertEquals(50_002, probe.signals().size());
    assertEquals(COMPLETE, probe.signals().get(50_001));
  }

  @ParameterizedTest
  @EnumSource
  void aConsumersFutureEndsWithItsSubscription(Implementation kind) throws Exception {
    List<Object> seen = new ArrayList<>();
    Publisher publisher = kind.create(Runnable::run, 1, (subscriber, thrown) -> seen.add(thrown));
    assertThrows(NullPointerException.class, () -> publisher.consume(null));
    Future<?> whole = publisher.consume(seen::add);
    Future<?> cancelled = publisher.consume(item -> seen.add(-item));
    Future<?> throwing =
        publisher.consume(
            item -> {
              throw fault;
            });
    publisher.submit(1);
    assertSame(fault, assertThrows(ExecutionException.class, throwing::get).getCause());
    cancelled.cancel(false);
    assertEquals(1, publisher.getNumberOfSubscribers());
    publisher.submit(2);
    assertFalse(whole.isDone());
    publisher.close();
    assertNull(whole.get());
    assertEquals(List.of(1, -1, 2), seen);

    Publisher failing = kind.direct(1);
    Future<?> failed = failing.consume(seen::add);
    failing.closeExceptionally(fault);
    assertSame(fault, assertThrows(ExecutionException.class, failed::get).getCause());
  }

  @ParameterizedTest
  @EnumSource
  void aConsumerThatIsCancelledBeforeItsFirstTaskGetsNothing(Implementation kind) {
    Queue<Runnable> tasks = new ArrayDeque<>();
    Publisher publisher = kind.create(tasks::add, 1, null);
    List<Object> seen = new ArrayList<>();
    publisher.consume(seen::add).cancel(false);
    publisher.submit(1);
    tasks.remove().run();
    assertEquals(List.of(), seen);
    assertFalse(publisher.hasSubscribers());
  }

  @Test
  void seededCallsDoTheSameAsWithTheJdksClass() {
    for (int seed = 0; seed < 300; seed++) {
      assertEquals(
          play(Implementation.JDK, seed), play(Implementation.HEDDLE, seed), "seed " + seed);
    }
  }

  /** The tasks run after each call, so that what is reported is exact. */
  private List<Object> play(Implementation kind, int seed) {
    Random random = new Random(seed);
    Queue<Runnable> tasks = new ArrayDeque<>();
    Publisher publisher = kind.create(tasks::add, 1 << random.nextInt(7), null);
    List<Probe> probes = new ArrayList<>();
    List<Object> log = new ArrayList<>();
    for (int step = 0; step < 150; step++) {
      Probe probe = probes.isEmpty() ? null : probes.get(random.nextInt(probes.size()));
      int choice = random.nextInt(200);
      if (probe == null || choice < 6) {
        probes.add(Probe.on(publisher, random.nextInt(3)));
      } else if (choice < 50) {
        probe.subscription.request(random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(5));
      } else if (choice < 52) {
        probe.subscription.cancel();
      } else if (choice < 53 && publisher.isSubscribed(probe)) {
        publisher.subscribe(probe);
      } else if (choice == 53) {
        publisher.close();
      } else if (choice == 54) {
        publisher.closeExceptionally(fault);
      } else if (!publisher.isClosed()) {
        log.add(publisher.offer(step, (subscriber, item) -> random.nextBoolean()));
      }
      while (!tasks.isEmpty()) {
        tasks.remove().run();
      }
      log.add(
          List.of(
              publisher.getSubscribers().stream().map(probes::indexOf).toList(),
              publisher.getNumberOfSubscribers(),
              publisher.hasSubscribers(),
              publisher.estimateMaximumLag(),
              publisher.estimateMinimumDemand()));
    }
    probes.forEach(probe -> log.add(probe.signals()));
    return log;
  }
}
