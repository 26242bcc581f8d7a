package org.heddle.flow;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.heddle.flow.Probe.COMPLETE;
import static org.heddle.flow.Probe.SUBSCRIBED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** Nobody waits for ever: with blocked submitters, in pools, and when the executor refuses. */
class PublisherProgressTest {
  private final RejectedExecutionException refusal = new RejectedExecutionException();
  private volatile Executor executor = Runnable::run;
  private final SubmissionPublisher<Integer> publisher =
      new SubmissionPublisher<>(task -> executor.execute(task), 1);

  private void refuseTasks() {
    executor =
        task -> {
          throw refusal;
        };
  }

  private Probe fullSubscriber() {
    Probe probe = Probe.on(publisher, 0);
    publisher.submit(1);
    return probe;
  }

  @Test
  void aBlockedSubmitHoldsUpNoOtherCall() {
    Probe probe = fullSubscriber();
    var second = Threads.call(() -> publisher.submit(2)).awaitBlocked();
    var third = Threads.call(() -> publisher.submit(3)).awaitBlocked();
    assertEquals(-1, publisher.offer(8, null));
    assertEquals(-1, publisher.offer(9, 1, MILLISECONDS, null));
    Probe late = Probe.on(publisher, 9);
    assertEquals(List.of(probe, late), publisher.getSubscribers());
    publisher.close();
    assertEquals(List.of(SUBSCRIBED, COMPLETE), late.signals());
    probe.subscription.request(3);
    assertEquals(List.of(1, 1), List.of(second.join(), third.join()));
    assertEquals(List.of(SUBSCRIBED, 1, 2, 3, COMPLETE), probe.signals());
  }

  @Test
  void whileABacklogIsWorkedOffTheLagIsNeverTooLowAndNoItemIsDroppedInVain() {
    var roomy = new SubmissionPublisher<Integer>(Runnable::run, 128);
    Probe probe = Probe.on(roomy, 0);
    IntStream.range(0, 100).forEach(roomy::submit);
    List<Integer> lags = new ArrayList<>();
    probe.reaction = item -> lags.add(roomy.offer(100 + lags.size(), null));
    probe.subscription.request(200);
    assertEquals(100, Collections.min(lags));
    assertTrue(Collections.max(lags) <= 128, lags::toString);
    assertEquals(IntStream.range(0, 200).boxed().toList(), probe.signals().subList(1, 201));
    assertEquals(101, roomy.submit(0));
  }

  @Test
  void anErrorReleasesBlockedSubmitters() {
    fullSubscriber();
    var submit = Threads.call(() -> publisher.submit(2)).awaitBlocked();
    var offer = Threads.call(() -> publisher.offer(3, 1, DAYS, null)).awaitBlocked();
    publisher.closeExceptionally(new InternalError());
    assertEquals(List.of(0, 0), List.of(submit.join(), offer.join()));
  }

  @Test
  void aRetryAfterTheClosingIsADropAndOneAfterACancelIsNot() {
    Probe leaving = fullSubscriber();
    assertEquals(
        0,
        publisher.offer(
            2,
            (subscriber, item) -> {
              leaving.subscription.cancel();
              return true;
            }));
    Probe staying = fullSubscriber();
    assertEquals(
        -1,
        publisher.offer(
            2,
            (subscriber, item) -> {
              publisher.close();
              staying.subscription.request(2);
              return true;
            }));
    assertEquals(List.of(SUBSCRIBED, 1, COMPLETE), staying.signals());
  }

  @Test
  void aRefusalEndsEachSubscriptionThatMeetsItAndNoOther() {
    List<Probe> eager = List.of(Probe.on(publisher, 1), Probe.on(publisher, 1));
    Probe idle = Probe.on(publisher, 0);
    refuseTasks();
    assertSame(refusal, assertThrows(RuntimeException.class, () -> publisher.submit(1)));
    Probe unheard = new Probe(1);
    assertThrows(RejectedExecutionException.class, () -> publisher.subscribe(unheard));
    assertEquals(List.of(), unheard.signals());
    eager.forEach(probe -> assertSame(refusal, probe.error));
    assertEquals(List.of(idle), publisher.getSubscribers());
    executor = Runnable::run;
    idle.subscription.request(2);
    publisher.submit(2);
    assertEquals(List.of(SUBSCRIBED, 1, 2), idle.signals());
  }

  @Test
  void aRefusalLeavesAnEarlierErrorAndACancelNeedsNoTask() {
    Probe failing = Probe.on(publisher, 0);
    Probe leaving = fullSubscriber();
    refuseTasks();
    leaving.subscription.cancel();
    Error fault = new InternalError();
    assertThrows(RejectedExecutionException.class, () -> publisher.closeExceptionally(fault));
    assertSame(fault, failing.error);
    assertEquals(List.of(SUBSCRIBED), leaving.signals());
  }

  @Test
  void aTaskThatRunsAfterItsRefusalCallsNobody() {
    Probe probe = Probe.on(publisher, 1);
    List<Runnable> kept = new ArrayList<>();
    executor =
        task -> {
          kept.add(task);
          throw refusal;
        };
    assertThrows(RejectedExecutionException.class, () -> publisher.submit(1));
    kept.get(0).run();
    assertEquals(List.of(SUBSCRIBED, RejectedExecutionException.class), probe.signals());
  }

  @Test
  void aRefusalAfterTheTaskHasRunCostsNoSubscription() {
    Probe probe = Probe.on(publisher, 1);
    executor =
        task -> {
          task.run();
          throw refusal;
        };
    assertThrows(RejectedExecutionException.class, () -> publisher.submit(1));
    assertEquals(List.of(SUBSCRIBED, 1), probe.signals());
    assertEquals(List.of(probe), publisher.getSubscribers());
  }

  @Test
  void aConsumerGetsNoItemOnceItsFutureIsComplete() {
    List<Integer> seen = new ArrayList<>();
    List<Runnable> tasks = new ArrayList<>();
    executor = tasks::add;
    var done = publisher.consume(seen::add);
    executor = Runnable::run;
    // One dependent on each side of the one that cancels, whichever way they are run.
    var before = done.thenRun(() -> publisher.submit(1));
    tasks.get(0).run();
    var after = done.thenRun(() -> publisher.submit(2));
    done.complete(null);
    before.join();
    after.join();
    assertEquals(List.of(), seen);
  }

  @Test
  void submittersThatOutnumberThePoolsWorkersAllFinish() throws Exception {
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      executor = pool;
      Probe first = Probe.on(publisher, Long.MAX_VALUE);
      Probe second = Probe.on(publisher, Long.MAX_VALUE);
      List<Future<?>> submitters =
          IntStream.range(0, 4)
              .<Future<?>>mapToObj(
                  each ->
                      pool.submit(
                          () ->
                              IntStream.range(0, 200).forEach(i -> publisher.submit(4 * i + each))))
              .toList();
      for (Future<?> submitter : submitters) {
        submitter.get(2, MINUTES);
      }
      publisher.close();
      assertEquals(802, first.awaitCompletion().stream().distinct().count());
      assertEquals(first.signals(), second.awaitCompletion());
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aWorkerThatCanHaveNoSpareIsRefusedAndLeavesNoItemQueued() {
    ForkJoinPool pool =
        new ForkJoinPool(
            1,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            0,
            1,
            1,
            null,
            1,
            MINUTES);
    try {
      Probe probe = fullSubscriber();
      Future<Integer> submit = pool.submit(() -> publisher.submit(2));
      var thrown = assertThrows(ExecutionException.class, () -> submit.get(2, MINUTES));
      assertInstanceOf(RejectedExecutionException.class, thrown.getCause());
      probe.subscription.request(9);
      publisher.submit(3);
      assertEquals(List.of(SUBSCRIBED, 1, 3), probe.signals());
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void theDefaultExecutorIsTheCommonPoolOnlyIfThatIsParallel() {
    try (var standard = new SubmissionPublisher<Integer>()) {
      assertEquals(Flow.defaultBufferSize(), standard.getMaxBufferCapacity());
      assertEquals(
          ForkJoinPool.getCommonPoolParallelism() > 1,
          standard.getExecutor().equals(ForkJoinPool.commonPool()));
      Probe probe = Probe.on(standard, 1);
      Thread caller = Thread.currentThread();
      probe.reaction = signal -> assertFalse(Thread.currentThread().equals(caller));
      standard.submit(1);
      standard.close();
      assertEquals(List.of(SUBSCRIBED, 1, COMPLETE), probe.awaitCompletion());
    }
  }
}
