/**
 * Correct: every method holds the monitor. size() counts a table of 32,768 flags, which is long but
 * finite.
 */
public class WideTableSet {
  private final boolean[] present = new boolean[1 << 15];

  public synchronized boolean add(Integer key) {
    if (present[key]) return false;
    return present[key] = true;
  }

  public synchronized boolean remove(Object key) {
    boolean was = present[(Integer) key];
    present[(Integer) key] = false;
    return was;
  }

  public synchronized boolean contains(Object key) {
    return present[(Integer) key];
  }

  public synchronized int size() {
    int count = 0;
    for (boolean flag : present) if (flag) count++;
    return count;
  }
}
