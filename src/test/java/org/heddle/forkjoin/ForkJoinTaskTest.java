package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // fork returns the task that the test already has.
class ForkJoinTaskTest extends PoolFixture {
  private static void fail() {
    throw new ArithmeticException();
  }

  @Property(seed = "1", tries = 200)
  void behavesLikeTheJdk(@ForAll("calls") List<Call<Future<?>>> calls, @ForAll boolean failing) {
    Callable<Integer> body =
        () -> {
          if (failing) {
            throw new IOException();
          }
          return 1;
        };
    List<Call<Future<?>>> views =
        Stream.of("isDone", "isCancelled", "isCompletedNormally", "isCompletedAbnormally")
            .map(name -> Call.<Future<?>>method(name))
            .toList();
    Differential.assertAlike(
        new Ours(body),
        new Theirs(body),
        calls,
        task -> {
          List<Object> seen = new ArrayList<>();
          for (Call<Future<?>> view : views) {
            seen.add(view.body().apply(task));
          }
          return seen;
        });
  }

  @Provide
  Arbitrary<List<Call<Future<?>>>> calls() {
    return Differential.sequences(
        List.of(
            Arbitraries.of(
                Call.method("invoke"),
                Call.method("quietlyInvoke"),
                Call.method("quietlyComplete"),
                Call.method("complete", 2),
                Call.method("completeExceptionally", new IOException()),
                Call.method("completeExceptionally", new ArithmeticException()),
                Call.method("cancel", true),
                Call.method("reinitialize"),
                Call.method("getRawResult"),
                Call.method("getForkJoinTaskTag"),
                Call.method("setForkJoinTaskTag", (short) -3),
                Call.method("compareAndSetForkJoinTaskTag", (short) 0, (short) 4),
                Call.of("get(0)", task -> task.get(0, SECONDS)))));
  }

  private static Integer unchecked(Callable<Integer> body) {
    try {
      return body.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  public static final class Ours extends RecursiveTask<Integer> {
    private static final long serialVersionUID = 1L;
    private final transient Callable<Integer> body;

    Ours(Callable<Integer> body) {
      this.body = body;
    }

    @Override
    protected Integer compute() {
      return unchecked(body);
    }
  }

  public static final class Theirs extends java.util.concurrent.RecursiveTask<Integer> {
    private static final long serialVersionUID = 1L;
    private final transient Callable<Integer> body;

    Theirs(Callable<Integer> body) {
      this.body = body;
    }

    @Override
    protected Integer compute() {
      return unchecked(body);
    }
  }

  @Test
  void recursionFinishesAtEveryParallelism() {
    for (int parallelism : new int[] {1, 2, 3, 8}) {
      ForkJoinPool pool = pool(parallelism);
      for (int round = 0; round < 20; round++) {
        assertEquals(2584, pool.invoke(new Fibonacci(18)));
      }
    }
    assertEquals(2584, new Fibonacci(18).invoke());
  }

  @Test
  void joinsInAnyOrderNeedNoSpare() {
    inside(
        limited(1, 1, null),
        () -> {
          List<ForkJoinTask<Integer>> tasks = new ArrayList<>();
          for (int i = 0; i < 500; i++) {
            tasks.add(new Fibonacci(3).fork());
          }
          Collections.shuffle(tasks, new Random(1));
          assertEquals(1000, tasks.stream().mapToInt(ForkJoinTask::join).sum());
        });
  }

  @Test
  void checkedExceptionsAreWrappedOnlyWhereTheyMustBe() {
    var checked = new IOException();
    Callable<String> failing =
        () -> {
          throw checked;
        };
    ForkJoinTask<String> submitted = pool(1).submit(failing);
    assertSame(checked, assertThrows(ExecutionException.class, submitted::get).getCause());
    assertSame(checked, assertThrows(RuntimeException.class, submitted::join).getCause());
    ForkJoinTask<String> adapted = ForkJoinTask.adapt(failing);
    adapted.quietlyInvoke();
    assertSame(
        checked, assertInstanceOf(RuntimeException.class, adapted.getException()).getCause());
  }

  @Test
  void invokeAllCancelsWhatFollowsAFailure() {
    inside(
        pool(1),
        () -> {
          var second = new Fibonacci(1);
          assertThrows(
              ArithmeticException.class,
              () -> ForkJoinTask.invokeAll(ForkJoinTask.adapt(ForkJoinTaskTest::fail), second));
          assertInstanceOf(CancellationException.class, second.getException());
          List<ForkJoinTask<?>> tasks =
              List.of(
                  new Fibonacci(5), ForkJoinTask.adapt(ForkJoinTaskTest::fail), new Fibonacci(5));
          assertThrows(ArithmeticException.class, () -> ForkJoinTask.invokeAll(tasks));
          assertTrue(tasks.get(0).isCompletedNormally() && tasks.get(2).isCancelled());
          var unstarted = new Fibonacci(1);
          assertThrows(
              NullPointerException.class, () -> ForkJoinTask.invokeAll(unstarted, unstarted, null));
          assertFalse(unstarted.isDone());
        });
  }

  @Test
  void getEndsAtAnInterruptAndJoinDoesNot() {
    var task = new Fibonacci(5);
    var getter =
        Threads.start(() -> assertThrows(InterruptedException.class, task::get)).awaitBlocked();
    var joiner = Threads.call(() -> task.join() == 5 && Thread.interrupted()).awaitBlocked();
    joiner.interrupt();
    getter.interrupt();
    getter.join();
    assertThrows(TimeoutException.class, () -> task.get(1, MILLISECONDS));
    task.quietlyInvoke();
    assertTrue(joiner.join());
  }

  @Test
  void aWorkerSeesItsOwnQueue() {
    ForkJoinPool pool = pool(1);
    inside(
        pool,
        () -> {
          assertSame(pool, ForkJoinTask.getPool());
          assertTrue(ForkJoinTask.inForkJoinPool());
          var older = new Fibonacci(1).fork();
          var middle = new Fibonacci(1).fork();
          var newer = new Fibonacci(1).fork();
          assertEquals(3, ForkJoinTask.getQueuedTaskCount());
          assertEquals(3, ForkJoinTask.getSurplusQueuedTaskCount());
          assertEquals(3, pool.getQueuedTaskCount());
          assertSame(newer, ForkJoinTask.peekNextLocalTask());
          assertFalse(older.tryUnfork());
          assertTrue(newer.tryUnfork());
          assertSame(middle, ForkJoinTask.pollNextLocalTask());
          assertSame(older, ForkJoinTask.pollTask());
          var submitted = Threads.call(() -> pool.submit(new Fibonacci(1))).join();
          assertSame(submitted, ForkJoinTask.pollSubmission());
          assertNull(ForkJoinTask.pollTask());
        });
    assertNull(ForkJoinTask.getPool());
    assertFalse(ForkJoinTask.inForkJoinPool());
    assertNull(ForkJoinTask.pollTask());
    assertEquals(0, ForkJoinTask.getSurplusQueuedTaskCount());
  }

  @Test
  void serializationKeepsHowFarATaskHasCome() {
    var task = new Fibonacci(10);
    task.setForkJoinTaskTag((short) 7);
    assertEquals(7, Serialization.roundTrip(task).getForkJoinTaskTag());
    assertFalse(Serialization.roundTrip(task).isDone());
    assertEquals(55, Serialization.roundTrip(task).invoke());
    task.complete(3);
    assertEquals(3, Serialization.roundTrip(task).join());
    task.reinitialize();
    task.cancel(false);
    assertTrue(Serialization.roundTrip(task).isCancelled());
    task.reinitialize();
    task.completeExceptionally(new ArithmeticException());
    assertThrows(ArithmeticException.class, Serialization.roundTrip(task)::join);
  }
}
