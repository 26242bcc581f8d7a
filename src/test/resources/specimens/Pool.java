import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heddle.testbed.verify.Spec;

/**
 * Lends out two things, in no order. With notify after the first return only, a borrower is
 * forgotten.
 */
public class Pool {
  static final boolean BUG = true;

  private final List<Integer> free = new ArrayList<>();

  public synchronized void give(int thing) {
    free.add(thing % 2 == 0 ? 0 : free.size(), thing);
    if (!BUG || free.size() == 1) {
      notify();
    }
  }

  public synchronized int borrow() throws InterruptedException {
    while (free.isEmpty()) {
      wait();
    }
    return free.remove(0);
  }

  public synchronized int[] stock() {
    int[] things = new int[free.size()];
    Arrays.setAll(things, free::get);
    Arrays.sort(things);
    return things;
  }
}

class PoolSpec {
  private final List<Integer> free = new ArrayList<>();

  public void give(int thing) {
    free.add(thing);
  }

  public synchronized int borrow() throws InterruptedException {
    while (free.isEmpty()) {
      wait();
    }
    Integer thing = Spec.anyOf(free);
    free.remove(thing);
    return thing;
  }

  public int[] stock() {
    return free.stream().mapToInt(thing -> thing).sorted().toArray();
  }
}
