import java.util.HashSet;
import java.util.Set;

/**
 * Correct: one monitor guards the set. Each thread builds its keys in a buffer of its own, kept in
 * a static ThreadLocal.
 */
public class ScratchSet {
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    int[] cells;
  }

  private final Set<Integer> keys = new HashSet<>();

  private static int normal(Object key) {
    Scratch mine = SCRATCH.get();
    if (mine.cells == null) mine.cells = new int[1];
    mine.cells[0] = (Integer) key;
    return mine.cells[0];
  }

  public boolean add(Integer key) {
    int k = normal(key);
    synchronized (this) {
      return keys.add(k);
    }
  }

  public boolean remove(Object key) {
    int k = normal(key);
    synchronized (this) {
      return keys.remove(k);
    }
  }

  public boolean contains(Object key) {
    int k = normal(key);
    synchronized (this) {
      return keys.contains(k);
    }
  }
}
