import java.util.*;
import java.util.concurrent.*;

/**
 * BUG: a removal only marks; a background thread sweeps later, and takes a re-added element with
 * it.
 */
public class BackgroundSet<E> extends AbstractSet<E> {
  static final boolean BUG = true;
  private final Map<Object, Boolean> live = new HashMap<>();
  private final ArrayDeque<Object> dead = new ArrayDeque<>();

  public BackgroundSet() {
    Thread t =
        new Thread(
            () -> {
              try {
                for (; ; ) {
                  Thread.sleep(1000);
                  sweep();
                }
              } catch (InterruptedException e) {
              }
            });
    t.setDaemon(true);
    t.start();
  }

  private synchronized void sweep() {
    for (Object e; (e = dead.poll()) != null; )
      if (BUG) live.remove(e);
      else live.remove(e, false);
  }

  public synchronized boolean contains(Object e) {
    return live.getOrDefault(e, false);
  }

  public synchronized boolean add(E e) {
    return !Boolean.TRUE.equals(live.put(e, true));
  }

  public synchronized boolean remove(Object e) {
    if (!contains(e)) return false;
    live.put(e, false);
    dead.add(e);
    return true;
  }

  public int size() {
    throw new UnsupportedOperationException();
  }

  public Iterator<E> iterator() {
    throw new UnsupportedOperationException();
  }
}
