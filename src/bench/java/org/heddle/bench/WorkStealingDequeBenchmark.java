package org.heddle.bench;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.heddle.forkjoin.WorkStealingDeque;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The JDK has no such class, so the reference is what its users take: its concurrent deque. */
@State(Scope.Benchmark)
public class WorkStealingDequeBenchmark extends Comparison {
  private static final Integer ELEMENT = 1;

  private final WorkStealingDeque<Integer> ours = new WorkStealingDeque<>();
  private final Deque<Integer> theirs = new ConcurrentLinkedDeque<>();

  @Benchmark
  @Row
  public int pushTwicePopAndSteal() {
    if (heddle) {
      ours.push(ELEMENT);
      ours.push(ELEMENT);
      return ours.pop() + ours.steal();
    }
    theirs.push(ELEMENT);
    theirs.push(ELEMENT);
    return theirs.pop() + theirs.removeLast();
  }
}
