package org.heddle.bench;

import org.heddle.forkjoin.CountedCompleter;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.forkjoin.RecursiveTask;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A binary tree of each further kind of fork/join task, with a little work in each leaf. */
@State(Scope.Benchmark)
public class TaskKindBenchmark extends Comparison {
  private static final int HEIGHT = 13;

  private final ForkJoinPool heddlePool = new ForkJoinPool();
  private final java.util.concurrent.ForkJoinPool jdkPool = new java.util.concurrent.ForkJoinPool();

  private static final class HeddleLeaves extends RecursiveTask<Integer> {
    private static final long serialVersionUID = 1L;
    private final int height;

    HeddleLeaves(int height) {
      this.height = height;
    }

    @Override
    protected Integer compute() {
      if (height == 0) {
        work();
        return 1;
      }
      var forked = new HeddleLeaves(height - 1).fork();
      return new HeddleLeaves(height - 1).compute() + forked.join();
    }
  }

  private static final class JdkLeaves extends java.util.concurrent.RecursiveTask<Integer> {
    private static final long serialVersionUID = 1L;
    private final int height;

    JdkLeaves(int height) {
      this.height = height;
    }

    @Override
    protected Integer compute() {
      if (height == 0) {
        work();
        return 1;
      }
      var forked = new JdkLeaves(height - 1).fork();
      return new JdkLeaves(height - 1).compute() + forked.join();
    }
  }

  private static final class HeddleVisit extends CountedCompleter<Void> {
    private static final long serialVersionUID = 1L;
    private final int height;

    HeddleVisit(HeddleVisit parent, int height) {
      super(parent, height);
      this.height = height;
    }

    @Override
    public void compute() {
      for (int below = height - 1; below >= 0; below--) {
        var unused = new HeddleVisit(this, below).fork();
      }
      work();
      tryComplete();
    }
  }

  private static final class JdkVisit extends java.util.concurrent.CountedCompleter<Void> {
    private static final long serialVersionUID = 1L;
    private final int height;

    JdkVisit(JdkVisit parent, int height) {
      super(parent, height);
      this.height = height;
    }

    @Override
    public void compute() {
      for (int below = height - 1; below >= 0; below--) {
        var unused = new JdkVisit(this, below).fork();
      }
      work();
      tryComplete();
    }
  }

  @TearDown
  public void stop() {
    heddlePool.shutdownNow();
    jdkPool.shutdownNow();
  }

  @Benchmark
  @Row
  public int recursiveTask() {
    return heddle
        ? heddlePool.invoke(new HeddleLeaves(HEIGHT))
        : jdkPool.invoke(new JdkLeaves(HEIGHT));
  }

  @Benchmark
  @Row
  public void countedCompleter() {
    if (heddle) {
      heddlePool.invoke(new HeddleVisit(null, HEIGHT));
    } else {
      jdkPool.invoke(new JdkVisit(null, HEIGHT));
    }
  }
}
