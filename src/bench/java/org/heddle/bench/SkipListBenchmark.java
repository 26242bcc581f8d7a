package org.heddle.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.concurrent.ThreadLocalRandom;
import org.heddle.collection.ConcurrentSkipListMap;
import org.heddle.collection.ConcurrentSkipListSet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Throughput of the skip lists on random keys, about half of which are present. */
@State(Scope.Benchmark)
public class SkipListBenchmark extends Comparison {
  private static final int KEYS = 1 << 14;

  private Integer[] keys;
  private NavigableMap<Integer, Integer> map;
  private NavigableSet<Integer> set;

  @Setup
  public void fillHalf() {
    keys = ConcurrentHashMapBenchmark.scatteredKeys(KEYS);
    map =
        heddle ? new ConcurrentSkipListMap<>() : new java.util.concurrent.ConcurrentSkipListMap<>();
    set =
        heddle ? new ConcurrentSkipListSet<>() : new java.util.concurrent.ConcurrentSkipListSet<>();
    ConcurrentHashMapBenchmark.fill(map, Arrays.copyOf(keys, KEYS / 2));
    set.addAll(Arrays.asList(keys).subList(0, KEYS / 2));
    compactHeap();
  }

  /** One call in 2 writes. */
  @Benchmark
  @Row(threads = {1, 8})
  public Integer mapMixed() {
    workIfContended();
    int random = ThreadLocalRandom.current().nextInt();
    Integer key = keys[random & (KEYS - 1)];
    return switch ((random >>> 16) & 3) {
      case 0 -> map.put(key, key);
      case 1 -> map.remove(key);
      default -> map.get(key);
    };
  }

  @Benchmark
  @Row
  public Map<Integer, Integer> mapCopy() {
    return heddle
        ? new ConcurrentSkipListMap<>(map)
        : new java.util.concurrent.ConcurrentSkipListMap<>(map);
  }

  /** As a priority queue. Most new elements are soon the least, so threads meet at the front. */
  @Benchmark
  @Row(threads = 2)
  public Integer setAddAndPollFirst() {
    workIfContended();
    return set.add(keys[ThreadLocalRandom.current().nextInt(KEYS)]) ? set.pollFirst() : null;
  }
}
