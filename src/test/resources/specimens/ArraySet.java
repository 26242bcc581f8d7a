import java.util.*;

/** A set that is copied on each write. With BUG, the copy is published through a plain field. */
public class ArraySet {
  static final boolean BUG = true;

  private int[] plain = {};
  private volatile int[] ordered = {};
  private int hash;

  private int[] keys() {
    return BUG ? plain : ordered;
  }

  private boolean store(int[] keys) {
    boolean changes = keys.length != keys().length;
    if (BUG) {
      plain = keys;
    } else {
      ordered = keys;
    }
    return changes;
  }

  public synchronized boolean add(Integer key) {
    int[] more = Arrays.copyOf(keys(), keys().length + 1);
    more[more.length - 1] = key;
    return !contains(key) && store(more);
  }

  public synchronized boolean remove(Integer key) {
    return contains(key) && store(Arrays.stream(keys()).filter(each -> each != key).toArray());
  }

  public boolean contains(Integer key) {
    hash = 31; // A data race that does no harm.
    for (int each : keys()) {
      if (each == key) {
        return true;
      }
    }
    return false;
  }
}
