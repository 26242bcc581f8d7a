import java.util.*;

/** BUG: one lock per value, but all share one StringBuilder. */
public class StringBuilderSet extends AbstractSet<Integer> {
  static final boolean BUG = true;
  private final StringBuilder log = new StringBuilder();
  private final Object[] locks = new Object[7];

  public StringBuilderSet() {
    for (int i = 0; i < 7; i++) locks[i] = new Object();
  }

  private Object lock(Object e) {
    return locks[BUG ? (Integer) e % 7 : 0];
  }

  public boolean contains(Object e) {
    synchronized (lock(e)) {
      return log.lastIndexOf("+" + e + ";") > log.lastIndexOf("-" + e + ";");
    }
  }

  public boolean add(Integer e) {
    synchronized (lock(e)) {
      if (contains(e)) return false;
      log.append("+" + e + ";");
      return true;
    }
  }

  public boolean remove(Object e) {
    synchronized (lock(e)) {
      if (!contains(e)) return false;
      log.append("-" + e + ";");
      return true;
    }
  }

  public int size() {
    throw new UnsupportedOperationException();
  }

  public Iterator<Integer> iterator() {
    throw new UnsupportedOperationException();
  }
}
