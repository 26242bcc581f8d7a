import java.util.ArrayList;
import java.util.List;

/** A set with a lock for each bucket. Each fault shows only with keys of one sort. */
public class Buckets {
  enum Fault {
    NONE,
    SHARED_COUNT,
    LOCK_BY_OTHER_HASH,
    EQUAL_HASHES_UNLOCKED
  }

  static final Fault FAULT = Fault.NONE;

  private final List<List<Object>> buckets = new ArrayList<>();
  private final Object[] locks = new Object[31];
  private int size;

  public Buckets() {
    for (int i = 0; i < locks.length; i++) {
      buckets.add(new ArrayList<>());
      locks[i] = new Object();
    }
  }

  public boolean add(Object key) {
    List<Object> bucket = bucketOf(key);
    boolean hasTwin;
    synchronized (lockOf(key)) {
      if (bucket.contains(key)) {
        return false;
      }
      hasTwin = !bucket.isEmpty() && bucket.get(0).hashCode() == key.hashCode();
      count(1);
      if (!hasTwin || FAULT != Fault.EQUAL_HASHES_UNLOCKED) {
        return bucket.add(key);
      }
    }
    return bucket.add(key);
  }

  public boolean remove(Object key) {
    synchronized (lockOf(key)) {
      boolean removed = bucketOf(key).remove(key);
      count(removed ? -1 : 0);
      return removed;
    }
  }

  public boolean contains(Object key) {
    synchronized (lockOf(key)) {
      return bucketOf(key).contains(key);
    }
  }

  public synchronized long size() {
    return size;
  }

  private void count(int change) {
    if (FAULT == Fault.SHARED_COUNT) {
      size += change;
    } else {
      synchronized (this) {
        size += change;
      }
    }
  }

  private List<Object> bucketOf(Object key) {
    return buckets.get(Math.floorMod(key.hashCode(), locks.length));
  }

  private Object lockOf(Object key) {
    return locks[
        Math.floorMod(key.hashCode(), FAULT == Fault.LOCK_BY_OTHER_HASH ? 5 : locks.length)];
  }
}
