import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A set whose readers take no lock. As it grows, it shows the new array before the seventh slot is
 * copied.
 */
public class Growing {
  static final boolean BUG = true;

  private volatile AtomicReferenceArray<Integer> slots = new AtomicReferenceArray<>(12);
  private int size;

  public synchronized boolean add(Integer key) {
    if (contains(key)) {
      return false;
    }
    AtomicReferenceArray<Integer> old = slots;
    if (size == old.length()) {
      AtomicReferenceArray<Integer> larger = new AtomicReferenceArray<>(256);
      for (int i = 0; i < size; i++) {
        larger.set(i, BUG && i == 6 ? -1 : old.get(i));
      }
      slots = larger;
      larger.set(6, old.get(6));
    }
    slots.set(size++, key);
    return true;
  }

  public boolean contains(Integer key) {
    AtomicReferenceArray<Integer> seen = slots;
    for (int i = 0; i < seen.length() && seen.get(i) != null; i++) {
      if (seen.get(i).equals(key)) {
        return true;
      }
    }
    return false;
  }
}
