package org.heddle.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.heddle.collection.ConcurrentHashMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Throughput of the hash map on random keys, about half of which are present. */
@State(Scope.Benchmark)
public class ConcurrentHashMapBenchmark extends Comparison {
  private static final int KEYS = 1 << 16;

  private Integer[] keys;
  private Map<Integer, Integer> map;

  static <K> Map<K, Integer> newMap(String impl) {
    return impl.equals("heddle")
        ? new ConcurrentHashMap<>()
        : new java.util.concurrent.ConcurrentHashMap<>();
  }

  /** Returns distinct keys with scattered hashes: an odd multiplier permutes the ints. */
  static Integer[] scatteredKeys(int count) {
    return IntStream.range(0, count).mapToObj(i -> i * 0x9E3779B9).toArray(Integer[]::new);
  }

  static Map<Integer, Integer> fill(Map<Integer, Integer> map, Integer[] keys) {
    for (Integer key : keys) {
      map.put(key, key);
    }
    return map;
  }

  @Setup
  public void fillHalf() {
    keys = scatteredKeys(KEYS);
    map = fill(newMap(impl), Arrays.copyOf(keys, KEYS / 2));
    compactHeap();
  }

  /** One call in 16 writes. */
  @Benchmark
  @Row
  public Integer readHeavy() {
    return call(32);
  }

  /** One call in 2 writes. */
  @Benchmark
  @Row(threads = 8)
  public Integer mixed() {
    workIfContended();
    return call(4);
  }

  @Benchmark
  @Row(threads = 2)
  public Integer merge() {
    workIfContended();
    return map.merge(keys[ThreadLocalRandom.current().nextInt(KEYS)], 1, (old, one) -> one);
  }

  /** Of every {@code period} calls, one puts and one removes. */
  private Integer call(int period) {
    int random = ThreadLocalRandom.current().nextInt();
    Integer key = keys[random & (KEYS - 1)];
    return switch ((random >>> 16) & (period - 1)) {
      case 0 -> map.put(key, key);
      case 1 -> map.remove(key);
      default -> map.get(key);
    };
  }
}
