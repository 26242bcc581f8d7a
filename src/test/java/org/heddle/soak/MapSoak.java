package org.heddle.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.heddle.collection.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Each thread mirrors its own keys in a plain map, and all count in shared keys. The crowd moves on
 * to a new map every so often, so that there is always a resize to meet.
 */
final class MapSoak {
  private static final int KEYS_PER_THREAD = 96;
  private static final int CALLS_PER_VISIT = 300;
  private static final int VISITS_PER_MAP = 100;
  private static final int COUNTERS = 4;

  private final AtomicReference<Round> current = new AtomicReference<>(new Round());
  private final AtomicLong calls = new AtomicLong();

  /** One key in three shares its hash with many others, so that bins become trees. */
  private record Key(int owner, int number) implements Comparable<Key> {
    @Override
    public int hashCode() {
      return number % 3 == 0 ? number % 15 * 64 : owner * 1_009 + number;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && compareTo(key) == 0;
    }

    @Override
    public int compareTo(Key other) {
      return owner == other.owner
          ? Integer.compare(number, other.number)
          : Integer.compare(owner, other.owner);
    }
  }

  /** One map. The visit that ends last finds it at rest. */
  private static final class Round {
    final ConcurrentMap<Key, Long> map = new ConcurrentHashMap<>();
    final AtomicLong begun = new AtomicLong();
    final AtomicLong ended = new AtomicLong();
    final AtomicLong increments = new AtomicLong();
    final List<Map<Key, Long>> mirrors =
        Stream.<Map<Key, Long>>generate(HashMap::new).limit(Crowd.THREADS).toList();
  }

  /** Returns how many calls were made. */
  long run() {
    Crowd.run(
        () -> calls.get() > 0,
        (thread, goOn) -> {
          while (goOn.getAsBoolean()) {
            Round round = current.get();
            if (round.begun.incrementAndGet() > VISITS_PER_MAP) {
              current.compareAndSet(round, new Round());
              continue;
            }
            visit(round, thread);
            if (round.ended.incrementAndGet() == VISITS_PER_MAP) {
              checkAtRest(round);
            }
          }
        });
    checkAtRest(current.get());
    return calls.get();
  }

  private void visit(Round round, int thread) {
    Map<Key, Long> mirror = round.mirrors.get(thread);
    for (long value = 0; value < CALLS_PER_VISIT; value++) {
      Key key = new Key(thread, Crowd.choice(KEYS_PER_THREAD));
      switch (Crowd.choice(6)) {
        case 0 -> assertEquals(mirror.remove(key), round.map.remove(key));
        case 1 -> assertEquals(mirror.get(key), round.map.get(key));
        case 2 ->
            assertEquals(
                mirror.merge(key, value, Long::sum), round.map.merge(key, value, Long::sum));
        case 3 -> {
          round.map.merge(new Key(-1, Crowd.choice(COUNTERS)), 1L, Long::sum);
          round.increments.incrementAndGet();
        }
        default -> assertEquals(mirror.put(key, value), round.map.put(key, value));
      }
    }
    assertEquals(
        mirror.size(),
        round.map.keySet().stream().filter(key -> key.owner() == thread).count(),
        "the thread's keys that a traversal finds");
    calls.addAndGet(CALLS_PER_VISIT);
  }

  private static void checkAtRest(Round round) {
    Map<Key, Long> rest = new HashMap<>(round.map);
    assertEquals(rest.size(), round.map.size());
    round.mirrors.forEach(
        mirror -> mirror.forEach((key, value) -> assertEquals(value, rest.remove(key))));
    assertTrue(rest.size() <= COUNTERS, "keys that nobody has put");
    assertEquals(round.increments.get(), rest.values().stream().mapToLong(Long::longValue).sum());
  }
}
