import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;

/** Faults that need one particular thread of a hundred to run early. */
public class Crowds {
  static final boolean BUG = true;
  static volatile int low;
  static volatile int high;

  static List<Thread> start(IntConsumer task) {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      int id = i;
      threads.add(new Thread(() -> task.accept(id)));
      threads.get(i).start();
    }
    return threads;
  }

  static void join(List<Thread> threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
  }

  public static void readerBetweenTheFirstTwoWrites() throws Exception {
    join(
        start(
            id -> {
              if (id < 99) {
                low = 1;
                high = 1;
              } else if (BUG) {
                assert low <= high;
              }
            }));
  }

  public static void readerBetweenTwoLockedStages() throws Exception {
    Lock first = new ReentrantLock();
    Lock second = new ReentrantLock();
    join(
        start(
            id -> {
              if (id != 50) {
                locked(first, () -> low = 1);
                locked(second, () -> high = 1);
              } else if (locked(first, () -> low) == 1) {
                assert locked(second, () -> high) == 1 || !BUG;
              }
            }));
  }

  static int locked(Lock lock, IntSupplier action) {
    lock.lock();
    try {
      return action.getAsInt();
    } finally {
      lock.unlock();
    }
  }

  public static void oneOfManyAlikeGoesFirst() throws Exception {
    AtomicInteger first = new AtomicInteger(-1);
    join(start(id -> first.compareAndSet(-1, id)));
    assert first.get() != (BUG ? 73 : 100);
  }

  public static void firstThroughAGate() throws Exception {
    Object gate = new Object();
    List<Integer> order = new ArrayList<>();
    List<Thread> threads;
    synchronized (gate) {
      threads =
          start(
              id -> {
                synchronized (gate) {
                  order.add(id);
                }
              });
    }
    join(threads);
    assert order.get(0) != (BUG ? 41 : 100);
  }

  public static void beforeTheSetUpIsDone() throws Exception {
    List<Thread> threads =
        start(
            id -> {
              assert high == 1 || id != (BUG ? 99 : 100);
            });
    high = 1;
    join(threads);
  }
}
