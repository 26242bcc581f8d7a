package org.heddle.executor;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A test's pools, which must all terminate after it, and tasks that wait for the test's word. */
public final class Pools implements AfterEachCallback {
  /** What the threads of {@link #threads} have died of. */
  public final BlockingQueue<Throwable> uncaught = new LinkedBlockingQueue<>();

  public final ThreadFactory threads =
      work -> {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> uncaught.add(cause));
        return thread;
      };

  public final AtomicInteger started = new AtomicInteger();
  public final AtomicInteger interrupted = new AtomicInteger();

  private final CountDownLatch gate = new CountDownLatch(1);
  private final List<ExecutorService> all = new ArrayList<>();

  public <E extends ExecutorService> E add(E executor) {
    all.add(executor);
    return executor;
  }

  /** A pool whose spare workers stay for longer than any test. */
  public ThreadPoolExecutor pool(int core, int maximum, BlockingQueue<Runnable> queue) {
    return add(new ThreadPoolExecutor(core, maximum, 1000, SECONDS, queue, threads));
  }

  /** A task that waits for {@link #release} or an interrupt. */
  public Runnable blocked() {
    return () -> {
      started.incrementAndGet();
      try {
        gate.await();
      } catch (InterruptedException e) {
        interrupted.incrementAndGet();
      }
    };
  }

  public void release() {
    gate.countDown();
  }

  public void awaitStarted(int count) {
    Threads.await(count + " tasks start", () -> started.get() == count);
  }

  /** Lets every task finish, and waits until the executor has terminated. */
  public void finish(ExecutorService executor) throws InterruptedException {
    release();
    executor.shutdown();
    assertTrue(executor.awaitTermination(20, SECONDS), "the executor terminates");
  }

  @Override
  public void afterEach(ExtensionContext context) throws InterruptedException {
    for (ExecutorService executor : all) {
      executor.shutdownNow();
      finish(executor);
    }
  }
}
