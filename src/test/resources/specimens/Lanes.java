import java.util.ArrayDeque;

/** A queue with a lane for odd and one for even numbers, so it has no order. */
public class Lanes {
  static final boolean LOCKS_EACH_LANE_APART = false;

  private final ArrayDeque<Integer> odd = new ArrayDeque<>();
  private final ArrayDeque<Integer> even = new ArrayDeque<>();

  public synchronized boolean offer(Integer number) {
    return (number % 2 == 0 ? even : odd).add(number);
  }

  public synchronized boolean remove(Object number) {
    return odd.remove(number) || even.remove(number);
  }

  public Integer poll() {
    synchronized (this) {
      if (!even.isEmpty() || !LOCKS_EACH_LANE_APART) {
        return (even.isEmpty() ? odd : even).poll();
      }
    }
    synchronized (this) {
      return odd.poll();
    }
  }
}
