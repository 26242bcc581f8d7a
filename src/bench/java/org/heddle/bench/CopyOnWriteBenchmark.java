package org.heddle.bench;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.heddle.collection.CopyOnWriteArrayList;
import org.heddle.collection.CopyOnWriteArraySet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Throughput of the copy-on-write collections at the size of a list of listeners. */
@State(Scope.Benchmark)
public class CopyOnWriteBenchmark extends Comparison {
  private static final int SIZE = 32;

  private List<Integer> list;
  private Set<Integer> set;

  @Setup
  public void fill() {
    List<Integer> elements = IntStream.range(0, SIZE).boxed().toList();
    if (heddle) {
      list = new CopyOnWriteArrayList<>(elements);
      set = new CopyOnWriteArraySet<>(elements);
    } else {
      list = new java.util.concurrent.CopyOnWriteArrayList<>(elements);
      set = new java.util.concurrent.CopyOnWriteArraySet<>(elements);
    }
  }

  @Benchmark
  @Row
  public int iterate() {
    int sum = 0;
    for (int element : list) {
      sum += element;
    }
    return sum;
  }

  @Benchmark
  @Row(threads = 2)
  public Integer addThenRemove() {
    workIfContended();
    list.add(SIZE);
    return list.remove(0);
  }

  @Benchmark
  @Row
  public boolean toggleInSet() {
    Integer element = ThreadLocalRandom.current().nextInt(2 * SIZE);
    return set.add(element) || set.remove(element);
  }
}
