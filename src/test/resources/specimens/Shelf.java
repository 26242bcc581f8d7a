import java.util.*;

/** A tree behind a lock, which has its even keys first, each sort from the greatest down. */
public class Shelf {
  enum Fault {
    ENTRY_IN_TWO_STEPS,
    LAST_IS_CACHED_LATE,
    HEAD_IS_A_COPY,
    DESCENDING_IS_UNLOCKED,
    FLOOR_IS_NATURAL
  }

  static final Set<Fault> FAULTS = Set.of();

  private final TreeMap<Integer, Integer> tree =
      new TreeMap<>(
          Comparator.<Integer>comparingInt(key -> key % 2)
              .thenComparing(Comparator.reverseOrder()));
  private final NavigableMap<Integer, Integer> locked = Collections.synchronizedNavigableMap(tree);
  private final boolean cachesLast = FAULTS.contains(Fault.LAST_IS_CACHED_LATE);
  private volatile Map.Entry<Integer, Integer> last;

  public Comparator<? super Integer> comparator() {
    return tree.comparator();
  }

  public Integer get(Integer key) {
    return locked.get(key);
  }

  public Integer put(Integer key, Integer value) {
    return cached(locked.put(key, value));
  }

  public Integer remove(Integer key) {
    return cached(locked.remove(key));
  }

  public Map.Entry<Integer, Integer> lastEntry() {
    return cachesLast ? last : locked.lastEntry();
  }

  public Integer floorKey(Integer key) {
    if (FAULTS.contains(Fault.FLOOR_IS_NATURAL)) {
      synchronized (locked) {
        return new TreeSet<>(List.copyOf(tree.keySet())).floor(key);
      }
    }
    return locked.floorKey(key);
  }

  public Map.Entry<Integer, Integer> higherEntry(Integer key) {
    while (FAULTS.contains(Fault.ENTRY_IN_TWO_STEPS)) {
      Integer higher = locked.higherKey(key);
      if (higher == null) {
        return null;
      }
      Integer value = locked.get(higher);
      if (value != null) {
        return Map.entry(higher, value);
      }
    }
    return locked.higherEntry(key);
  }

  public NavigableMap<Integer, Integer> headMap(Integer bound, boolean inclusive) {
    synchronized (locked) {
      NavigableMap<Integer, Integer> head = locked.headMap(bound, inclusive);
      return FAULTS.contains(Fault.HEAD_IS_A_COPY)
          ? Collections.unmodifiableNavigableMap(new TreeMap<>(head))
          : head;
    }
  }

  public NavigableMap<Integer, Integer> descendingMap() {
    return (FAULTS.contains(Fault.DESCENDING_IS_UNLOCKED) ? tree : locked).descendingMap();
  }

  private Integer cached(Integer result) {
    if (cachesLast) {
      last = locked.lastEntry();
    }
    return result;
  }
}
