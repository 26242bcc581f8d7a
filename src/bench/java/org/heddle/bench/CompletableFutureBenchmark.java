package org.heddle.bench;

import org.heddle.future.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of stages, with functions that do next to nothing and no executor in between. */
@State(Scope.Benchmark)
public class CompletableFutureBenchmark extends Comparison {
  private static final int LINKS = 8;

  /** A chain that is built first, and then set off. */
  @Benchmark
  @Row
  public Object pendingChain() {
    if (heddle) {
      var head = new CompletableFuture<Integer>();
      var tail = head;
      for (int i = 0; i < LINKS; i++) {
        tail = tail.thenApply(value -> value + 1);
      }
      head.complete(0);
      return tail.join();
    }
    var head = new java.util.concurrent.CompletableFuture<Integer>();
    var tail = head;
    for (int i = 0; i < LINKS; i++) {
      tail = tail.thenApply(value -> value + 1);
    }
    head.complete(0);
    return tail.join();
  }

  /** A stage of both of two futures, and one of either. */
  @Benchmark
  @Row
  public int twoSources() {
    if (heddle) {
      var first = new CompletableFuture<Integer>();
      var second = new CompletableFuture<Integer>();
      var both = first.thenCombine(second, Integer::sum);
      var either = first.applyToEither(second, value -> value);
      first.complete(1);
      second.complete(2);
      return both.join() + either.join();
    }
    var first = new java.util.concurrent.CompletableFuture<Integer>();
    var second = new java.util.concurrent.CompletableFuture<Integer>();
    var both = first.thenCombine(second, Integer::sum);
    var either = first.applyToEither(second, value -> value);
    first.complete(1);
    second.complete(2);
    return both.join() + either.join();
  }
}
