package org.heddle.bench;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TransferQueue;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.LinkedTransferQueue;
import org.heddle.queue.PriorityBlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Calls on a collection of one size and of ten times that, to show how their cost grows. */
@State(Scope.Benchmark)
public class GrowthBenchmark extends Comparison {
  private static final String SMALL = "size=3000";
  private static final String LARGE = "size=30000";

  @Param({"3000", "30000"})
  public int size;

  private Integer[] keys;

  private record Colliding(int number) implements Comparable<Colliding> {
    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding key && key.number == number;
    }

    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public int compareTo(Colliding other) {
      return Integer.compare(number, other.number);
    }
  }

  @Setup
  public void makeKeys() {
    keys = ConcurrentHashMapBenchmark.scatteredKeys(size);
  }

  /** A map whose keys all have one hash code, filled anew for each call. */
  @State(Scope.Thread)
  public static class CollidingMap {
    private Map<Colliding, Integer> map;

    @Setup(Level.Invocation)
    public void fill(GrowthBenchmark run) {
      map = ConcurrentHashMapBenchmark.newMap(run.impl);
      for (Integer key : run.keys) {
        map.put(new Colliding(key), key);
      }
    }
  }

  /** An array queue, filled anew for each call. */
  @State(Scope.Thread)
  public static class FullArray {
    private Queue<Integer> queue;

    @Setup(Level.Invocation)
    public void fill(GrowthBenchmark run) {
      queue =
          run.heddle
              ? new ArrayBlockingQueue<>(run.size, false, List.of(run.keys))
              : new java.util.concurrent.ArrayBlockingQueue<>(run.size, false, List.of(run.keys));
    }
  }

  /** A priority queue, filled anew for each call. */
  @State(Scope.Thread)
  public static class FullHeap {
    private Queue<Integer> queue;

    @Setup(Level.Invocation)
    public void fill(GrowthBenchmark run) {
      queue =
          run.heddle
              ? new PriorityBlockingQueue<>(List.of(run.keys))
              : new java.util.concurrent.PriorityBlockingQueue<>(List.of(run.keys));
    }
  }

  /** A transfer queue whose elements nobody takes. To a later wait they are as other waiters. */
  @State(Scope.Thread)
  public static class Backlog {
    private TransferQueue<Integer> queue;

    @Setup
    public void fill(GrowthBenchmark run) {
      queue =
          run.heddle
              ? new LinkedTransferQueue<>(List.of(run.keys))
              : new java.util.concurrent.LinkedTransferQueue<>(List.of(run.keys));
    }
  }

  @Benchmark
  @Row(with = SMALL)
  @Row(with = LARGE)
  public Map<Integer, Integer> fillMap() {
    return ConcurrentHashMapBenchmark.fill(ConcurrentHashMapBenchmark.newMap(impl), keys);
  }

  @Benchmark
  @Row(with = SMALL)
  @Row(with = LARGE)
  public void drainCollidingKeys(CollidingMap state) {
    while (!state.map.isEmpty()) {
      state.map.remove(state.map.keySet().iterator().next());
    }
  }

  @Benchmark
  @Row(with = SMALL)
  @Row(with = LARGE)
  public boolean removeIfInArray(FullArray state) {
    return state.queue.removeIf(element -> element % 2 == 0);
  }

  @Benchmark
  @Row(with = SMALL)
  @Row(with = LARGE)
  public boolean removeIfInHeap(FullHeap state) {
    return state.queue.removeIf(element -> element % 2 == 0);
  }

  @Benchmark
  @Row(with = SMALL)
  @Row(with = LARGE)
  public boolean transferTimesOut(Backlog state) throws InterruptedException {
    return state.queue.tryTransfer(keys[0], 1, TimeUnit.NANOSECONDS);
  }
}
