import java.util.ArrayDeque;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;

/** A bounded queue whose faults are all outside offer and poll. */
public class Tray {
  enum Fault {
    NONE,
    REMOVE_IF_WAKES_NOBODY,
    CLEAR_WAKES_TWO,
    DRAIN_IN_TWO_STEPS,
    OFFER_WAITS_ONCE,
    DRAIN_DROPS_ALL
  }

  static final Fault FAULT = Fault.NONE;

  private final ArrayDeque<String> items = new ArrayDeque<>();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition notFull = lock.newCondition();
  private final int capacity;

  public Tray(int capacity) {
    this.capacity = capacity;
  }

  public boolean offer(String item) {
    lock.lock();
    try {
      return items.size() < capacity && items.add(item);
    } finally {
      lock.unlock();
    }
  }

  public void put(String item) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      while (!offer(item)) {
        notFull.await();
      }
    } finally {
      lock.unlock();
    }
  }

  public boolean offer(String item, long time, TimeUnit unit) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      for (long left = unit.toNanos(time); left > 0 && items.size() == capacity; ) {
        left = notFull.awaitNanos(left);
        left = FAULT == Fault.OFFER_WAITS_ONCE ? 0 : left;
      }
      return offer(item);
    } finally {
      lock.unlock();
    }
  }

  public String poll() {
    lock.lock();
    try {
      notFull.signal();
      return items.poll();
    } finally {
      lock.unlock();
    }
  }

  public boolean removeIf(Predicate<String> test) {
    lock.lock();
    try {
      if (FAULT != Fault.REMOVE_IF_WAKES_NOBODY) {
        notFull.signalAll();
      }
      return items.removeIf(test);
    } finally {
      lock.unlock();
    }
  }

  public void clear() {
    lock.lock();
    try {
      for (int woken = 0; items.poll() != null; woken++) {
        if (woken < 2 || FAULT != Fault.CLEAR_WAKES_TWO) {
          notFull.signal();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  public int drainTo(Collection<String> target) {
    lock.lock();
    int count = items.size();
    try {
      if (FAULT != Fault.DRAIN_DROPS_ALL) {
        target.addAll(items);
      }
      if (FAULT != Fault.DRAIN_IN_TWO_STEPS) {
        items.clear();
        notFull.signalAll();
        return count;
      }
    } finally {
      lock.unlock();
    }
    clear();
    return count;
  }
}
