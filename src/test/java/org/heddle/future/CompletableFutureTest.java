package org.heddle.future;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.heddle.future.Implementation.tell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Heddle's future does that the JDK's does not promise. */
@Timeout(60)
class CompletableFutureTest {
  private static final Executor REFUSING =
      task -> {
        throw new RejectedExecutionException();
      };

  private final CompletableFuture<Integer> source = new CompletableFuture<>();

  @Test
  void aWaiterIsNotHeldUpByADependentThatWaitsForIt() {
    Running<Integer> waiter = Threads.call(source::join).awaitBlocked();
    var stage = source.thenApply(value -> waiter.join());
    source.complete(7);
    assertEquals(7, stage.join());
  }

  @ParameterizedTest
  @ValueSource(strings = {"straight", "branching"})
  void aChainOfAMillionLinksCompletes(String shape) {
    ChainScenarios.complete(shape, 1_000_000);
  }

  /** At deep depth, the claim has a million links of each. */
  @Test
  void aLongChainOfAnyShapeCompletes() {
    ChainScenarios.SHAPES.keySet().forEach(shape -> ChainScenarios.complete(shape, 30_000));
  }

  /** A sweep shows as a shorter stack, and costs the length that the stack had. */
  @Test
  void cancellingInAnyOrderTakesLinearWorkAndLeavesFewEmptyHooks() {
    int size = 1000;
    for (int order = 0; order < 3; order++) {
      List<CompletableFuture<Integer>> stages =
          new ArrayList<>(Stream.generate(source::copy).limit(size).toList());
      if (order == 1) {
        Collections.reverse(stages);
      } else if (order == 2) {
        Collections.shuffle(stages, new Random(1));
      }
      int work = 0;
      for (int live = size - 1; live >= 0; live--) {
        int before = RetentionScenarios.hooksOn(source);
        stages.get(live).cancel(false);
        int after = RetentionScenarios.hooksOn(source);
        work += after < before ? before : 0;
        assertEquals(live, source.getNumberOfDependents());
        assertTrue(after <= 2 * live, after + " hooks for " + live + " dependents");
      }
      assertTrue(work <= 4 * size, work + " hooks were visited");
    }
  }

  @Test
  void everyStageThatIsNotCancelledRunsOnceAmongThreadsThatCancel() {
    AtomicInteger runs = new AtomicInteger();
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 0; i < 20_000; i++) {
            var stage = source.thenRun(runs::incrementAndGet);
            if (i % 100 != 0) {
              stage.cancel(false);
            }
          }
        });
    assertTrue(RetentionScenarios.hooksOn(source) <= 2 * 800);
    source.complete(7);
    assertEquals(800, runs.get());
  }

  @Test
  void aStageThatAnEarlierDependentCancelsDoesNotRun() {
    AtomicInteger runs = new AtomicInteger();
    var victim = source.thenRun(runs::incrementAndGet);
    var canceller = source.thenApply(value -> victim.cancel(false));
    source.complete(7);
    assertTrue(canceller.join());
    assertEquals(0, runs.get());
  }

  @Test
  void aFailureOfOneOfTwoSourcesNeedsNoExecutorWhicheverComesFirst() {
    var other = CompletableFuture.completedFuture(1);
    var both = source.runAfterBothAsync(other, () -> {}, REFUSING);
    var either = source.runAfterEitherAsync(new CompletableFuture<>(), () -> {}, REFUSING);
    source.completeExceptionally(new ArithmeticException("source"));
    for (var stage : List.of(both, either, source.runAfterBothAsync(other, () -> {}, REFUSING))) {
      assertEquals("throws CompletionException(ArithmeticException source)", tell(stage, "join"));
    }
  }

  @Test
  void anEitherStageIsAlwaysMadeByTheFutureThatWasCalled() {
    assertInstanceOf(
        Implementation.Subclass.class,
        Implementation.HEDDLE
            .pending(Runnable::run)
            .runAfterEither(CompletableFuture.completedFuture(1), () -> {}));
  }

  @Test
  void aStageThatASubclassHasAlreadyCompletedIsLeftAlone() {
    var odd =
        new CompletableFuture<Integer>() {
          @Override
          public <U> CompletableFuture<U> newIncompleteFuture() {
            return failedFuture(new ArithmeticException());
          }
        };
    assertTrue(odd.thenApply(value -> 1).isCompletedExceptionally());
    assertNull(odd.topHook());
  }

  @Test
  void aFailedFutureShowsItsException() {
    source.completeExceptionally(new ArithmeticException("why"));
    assertTrue(
        source
            .toString()
            .endsWith("[Completed exceptionally: java.lang.ArithmeticException: why]"));
  }

  @Test
  void allOfKeepsItsOwnCopyOfTheArray() {
    CompletableFuture<?>[] futures = {source};
    var all = CompletableFuture.allOf(futures);
    futures[0] = CompletableFuture.failedFuture(new ArithmeticException());
    source.complete(7);
    assertNull(all.join());
  }

  @Test
  void anExceptionThatCannotDescribeItselfIsStillPassedOn() {
    @SuppressWarnings("serial") // It is never serialized.
    RuntimeException mute =
        new RuntimeException() {
          @Override
          public String getMessage() {
            throw new IllegalStateException();
          }
        };
    var stage = source.copy();
    source.completeExceptionally(mute);
    assertSame(mute, assertThrows(CompletionException.class, stage::join).getCause());
  }

  @Test
  void aRefusalAfterADelayFailsTheStageOrReachesTheHandler() {
    Executor refusingLater = CompletableFuture.delayedExecutor(0, DAYS, REFUSING);
    assertEquals(
        "throws CompletionException(RejectedExecutionException)",
        tell(CompletableFuture.supplyAsync(() -> 7, refusingLater), "join"));
    var handled = new CompletableFuture<Throwable>();
    Executor watched =
        task -> {
          Thread.currentThread()
              .setUncaughtExceptionHandler(
                  (thread, thrown) -> {
                    thread.setUncaughtExceptionHandler(null);
                    handled.complete(thrown);
                  });
          REFUSING.execute(task);
        };
    CompletableFuture.delayedExecutor(0, DAYS, watched).execute(() -> {});
    assertInstanceOf(RejectedExecutionException.class, handled.join());
    assertThrows(NullPointerException.class, () -> refusingLater.execute(null));
  }

  @Test
  void theTaskOfACancelledStageIsNotDelayed() {
    List<Runnable> queue = new ArrayList<>();
    CompletableFuture.supplyAsync(() -> 7, queue::add).cancel(false);
    long before = Timers.Scheduler.INSTANCE.getQueue().size();
    CompletableFuture.delayedExecutor(1, DAYS).execute(queue.get(0));
    assertTrue(Timers.Scheduler.INSTANCE.getQueue().size() <= before);
  }

  /**
   * At the deepest level the stage behind the JDK's future is put off, and the join must run it.
   */
  @Test
  void aFunctionDeepInNestedExecutorsCanWaitForWhatItHasSetOff() {
    CompletableFuture<Integer> tail = source;
    for (int i = 0; i < 100; i++) {
      var trigger = new java.util.concurrent.CompletableFuture<Integer>();
      var echo = CompletableFuture.completedFuture(0).thenCompose(value -> trigger);
      tail =
          tail.thenApplyAsync(
              value -> {
                trigger.complete(value + 1);
                return echo.join();
              },
              Runnable::run);
    }
    source.complete(0);
    assertEquals(100, tail.getNow(0));
  }
}
