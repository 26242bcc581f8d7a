import java.util.*;
import java.util.concurrent.atomic.AtomicReference;

/**
 * BUG: when updateAndGet re-applies the function to an empty state, got[0] keeps the element of the
 * lost attempt.
 */
public class UpdateQueue extends AbstractQueue<Integer> {
  private final AtomicReference<Integer[]> state = new AtomicReference<>(new Integer[0]);

  public boolean offer(Integer e) {
    state.updateAndGet(
        a -> {
          Integer[] b = Arrays.copyOf(a, a.length + 1);
          b[a.length] = e;
          return b;
        });
    return true;
  }

  public Integer poll() {
    Integer[] got = {null};
    state.updateAndGet(
        a -> {
          if (a.length == 0) return a;
          got[0] = a[0];
          Integer[] b = new Integer[a.length - 1];
          System.arraycopy(a, 1, b, 0, b.length);
          return b;
        });
    return got[0];
  }

  public Integer peek() {
    Integer[] a = state.get();
    return a.length == 0 ? null : a[0];
  }

  public int size() {
    return state.get().length;
  }

  public Iterator<Integer> iterator() {
    return List.of(state.get()).iterator();
  }
}
