package org.heddle.bench;

import java.util.concurrent.ExecutorService;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.forkjoin.RecursiveAction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Two fork/join computations and a stream of submissions, on a pool as wide as the machine. */
@State(Scope.Benchmark)
public class ForkJoinBenchmark extends Comparison {
  private static final int SUBMISSIONS = 1000;

  private ExecutorService pool;

  /** How a computation forks. Each JVM runs one implementation, so calls on it are inlined. */
  private interface Splitter {
    /** Forks the second part, runs the first, joins, and adds up. */
    long both(Work first, Work second);
  }

  private interface Work {
    long run();
  }

  private Splitter splitter;

  private static final class HeddleTask extends RecursiveAction {
    private static final long serialVersionUID = 1L;

    private final transient Work work;
    private long result;

    HeddleTask(Work work) {
      this.work = work;
    }

    static long both(Work first, Work second) {
      HeddleTask forked = new HeddleTask(second);
      var unused = forked.fork();
      long own = first.run();
      forked.join();
      return own + forked.result;
    }

    @Override
    protected void compute() {
      result = work.run();
    }
  }

  private static final class JdkTask extends java.util.concurrent.RecursiveAction {
    private static final long serialVersionUID = 1L;

    private final transient Work work;
    private long result;

    JdkTask(Work work) {
      this.work = work;
    }

    static long both(Work first, Work second) {
      JdkTask forked = new JdkTask(second);
      var unused = forked.fork();
      long own = first.run();
      forked.join();
      return own + forked.result;
    }

    @Override
    protected void compute() {
      result = work.run();
    }
  }

  @Setup
  public void start() {
    pool = heddle ? new ForkJoinPool() : new java.util.concurrent.ForkJoinPool();
    splitter = heddle ? HeddleTask::both : JdkTask::both;
  }

  @TearDown
  public void stop() {
    pool.shutdownNow();
  }

  /** One task for every call, so nearly all the time goes on fork and join. */
  @Benchmark
  @Row(threads = {1, 8})
  public long fibonacci() throws Exception {
    return pool.submit(() -> fib(24)).get();
  }

  /** Each node gives a random share of its weight to each side, so only stealing can balance it. */
  @Benchmark
  @Row
  public long unbalancedTree() throws Exception {
    return pool.submit(() -> leaves(50_000, 1)).get();
  }

  @Benchmark
  @Row(threads = {1, 8})
  public void externalSubmission() throws InterruptedException {
    var done = new java.util.concurrent.CountDownLatch(SUBMISSIONS);
    Runnable task =
        () -> {
          work();
          done.countDown();
        };
    for (int i = 0; i < SUBMISSIONS; i++) {
      work();
      pool.execute(task);
    }
    done.await();
  }

  private long fib(int n) {
    return n < 2 ? n : splitter.both(() -> fib(n - 1), () -> fib(n - 2));
  }

  private long leaves(int weight, long seed) {
    if (weight == 1) {
      return 1;
    }
    long next = seed * 6364136223846793005L + 1442695040888963407L;
    int light = 1 + (int) ((next >>> 33) % (weight / 4 + 1));
    int left = next < 0 ? light : weight - light;
    return splitter.both(() -> leaves(left, next), () -> leaves(weight - left, next + 1));
  }
}
