package org.heddle.executor;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

class FutureTaskTest {
  private final AtomicInteger calls = new AtomicInteger();

  @Test
  void runsOnceAndKeepsTheResult() throws Exception {
    var future = new FutureTask<>(calls::incrementAndGet);
    assertTrue(future.toString().contains("Not completed"));
    future.run();
    future.run();
    assertFalse(future.cancel(true));
    assertEquals(1, future.get());
    assertEquals(1, future.get(0, SECONDS));
    assertEquals(1, calls.get());
    assertTrue(future.toString().endsWith("[Completed normally]"));
  }

  @Test
  void resultMayBeNullOrAnExceptionOrACallable() throws Exception {
    Callable<Object> callable = () -> 1;
    for (Object result : Arrays.asList(null, new Error(), callable)) {
      var future = new FutureTask<>(() -> {}, result);
      future.run();
      assertSame(result, future.get());
    }
  }

  @Test
  void whatTheTaskThrowsIsTheCause() {
    Error error = new Error("planned");
    var future =
        new FutureTask<>(
            () -> {
              throw error;
            });
    future.run();
    assertSame(error, assertThrows(ExecutionException.class, future::get).getCause());
    assertTrue(future.toString().contains("planned"));
  }

  @Test
  void nullsAreRefused() {
    assertThrows(NullPointerException.class, () -> new FutureTask<>(null));
    assertThrows(NullPointerException.class, () -> new FutureTask<>(null, 1));
    assertThrows(NullPointerException.class, () -> new FutureTask<>(() -> 1).get(1, null));
  }

  @Test
  void cancelInterruptsTheRunnerAndWakesTheWaiters() {
    var future = new FutureTask<Boolean>(() -> new CountDownLatch(1).await(1, DAYS));
    var runner = Threads.start(future::run).awaitBlocked();
    var waiter = Threads.start(() -> assertThrows(CancellationException.class, future::get));
    waiter.awaitBlocked();
    assertTrue(future.cancel(true));
    runner.join();
    waiter.join();
    assertTrue(future.toString().endsWith("[Cancelled]"));
  }

  @Test
  void cancelWithoutInterruptLetsTheTaskFinish() {
    var gate = new CountDownLatch(1);
    var future = new FutureTask<>(() -> gate.await(1, DAYS) ? calls.incrementAndGet() : 0);
    var runner = Threads.start(future::run).awaitBlocked();
    assertTrue(future.cancel(false));
    gate.countDown();
    runner.join();
    assertEquals(1, calls.get());
    assertThrows(CancellationException.class, future::get);
  }

  @Test
  void anInterruptEndsOnlyAGetThatWouldWait() throws Exception {
    var future = new FutureTask<>(() -> 1);
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, future::get);
    assertThrows(TimeoutException.class, () -> future.get(1, MILLISECONDS));
    assertThrows(TimeoutException.class, () -> future.get(Long.MIN_VALUE, DAYS));
    future.run();
    Thread.currentThread().interrupt();
    assertEquals(1, future.get());
    assertTrue(Thread.interrupted());
  }

  @Test
  void aDoneFutureDropsItsTask() {
    Callable<Integer> task = () -> 1;
    var future = new FutureTask<>(task);
    assertTrue(Heap.retains(future, task));
    future.cancel(false);
    assertFalse(Heap.retains(future, task));
  }

  @Property(seed = "1", tries = 200)
  void behavesLikeTheJdk(@ForAll("steps") List<Call<Open>> steps, @ForAll boolean fails) {
    Differential.assertAlike(
        new Ours(task(fails)),
        new Theirs(task(fails)),
        steps,
        future -> List.of(future.isDone(), future.isCancelled(), future.doneCalls()));
  }

  @Provide
  Arbitrary<List<Call<Open>>> steps() {
    Call<Open> reset = Call.of("runAndReset", Open::runAndReset);
    return Differential.sequences(
        List.of(
            Arbitraries.of(reset, Call.<Open>of("get", future -> future.get(0, SECONDS))),
            Arbitraries.just(reset),
            Arbitraries.of(
                Call.<Open>ofVoid("run", Open::run),
                Call.<Open>ofVoid("set", future -> future.set(-1)),
                Call.<Open>ofVoid("setException", future -> future.setException(new Error())),
                Call.<Open>of("cancel", future -> future.cancel(true)))));
  }

  /** Counts its calls, and may fail at the second. */
  private static Callable<Integer> task(boolean fails) {
    var count = new AtomicInteger();
    return () -> {
      if (count.incrementAndGet() == 2 && fails) {
        throw new Exception("planned");
      }
      return count.get();
    };
  }

  /** A future with its protected methods made public. */
  interface Open extends RunnableFuture<Integer> {
    boolean runAndReset();

    void set(Integer value);

    void setException(Throwable cause);

    int doneCalls();
  }

  private static final class Ours extends FutureTask<Integer> implements Open {
    private int doneCalls;

    Ours(Callable<Integer> task) {
      super(task);
    }

    @Override
    public boolean runAndReset() {
      return super.runAndReset();
    }

    @Override
    public void set(Integer value) {
      super.set(value);
    }

    @Override
    public void setException(Throwable cause) {
      super.setException(cause);
    }

    @Override
    protected void done() {
      doneCalls++;
    }

    @Override
    public int doneCalls() {
      return doneCalls;
    }
  }

  private static final class Theirs extends java.util.concurrent.FutureTask<Integer>
      implements Open {
    private int doneCalls;

    Theirs(Callable<Integer> task) {
      super(task);
    }

    @Override
    public boolean runAndReset() {
      return super.runAndReset();
    }

    @Override
    public void set(Integer value) {
      super.set(value);
    }

    @Override
    public void setException(Throwable cause) {
      super.setException(cause);
    }

    @Override
    protected void done() {
      doneCalls++;
    }

    @Override
    public int doneCalls() {
      return doneCalls;
    }
  }
}
