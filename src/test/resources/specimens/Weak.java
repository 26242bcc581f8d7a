import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** Programs that are right under sequential consistency. With BUG, each is wrong in Java. */
public class Weak {
  static final boolean BUG = true;

  static int data;
  static int other;
  static Object plain;
  static volatile Object ordered;

  static class Point {
    int x = 1;
  }

  static class Holder {
    final List<Integer> items = new ArrayList<>(List.of(1));
    volatile int version = 1;
  }

  static void race(Runnable... tasks) throws InterruptedException {
    List<Thread> threads = Arrays.stream(tasks).map(Thread::new).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  static void publish(Object value) {
    if (BUG) {
      plain = value;
    } else {
      ordered = value;
    }
  }

  static Object published() {
    return BUG ? plain : ordered;
  }

  static Point instance() {
    Object known = published();
    if (known == null) {
      synchronized (Weak.class) {
        known = published();
        if (known == null) {
          known = new Point();
          publish(known);
        }
      }
    }
    return (Point) known;
  }

  public static void doubleCheckedLocking() {
    var first = CompletableFuture.supplyAsync(() -> instance().x);
    var second = CompletableFuture.supplyAsync(() -> instance().x);
    assert first.join() + second.join() == 2;
  }

  public static void racilyPublishedHashMap() throws Exception {
    race(
        () -> publish(new HashMap<>(Map.of("key", 1))),
        () -> {
          assert !(published() instanceof Map<?, ?> map) || map.containsKey("key");
        });
  }

  public static void changedBehindAFinalFieldAfterTheConstructor() throws Exception {
    race(
        () -> {
          Holder holder = new Holder();
          holder.items.add(2);
          publish(holder);
        },
        () -> {
          assert !(published() instanceof Holder holder) || holder.items.size() == 2;
        });
  }

  public static void volatileFieldOfARacilyPublishedObject() throws Exception {
    race(
        () -> publish(new Holder()),
        () -> {
          assert !(published() instanceof Holder holder) || holder.version == 1;
        });
  }

  public static void racilyPublishedClone() throws Exception {
    int[] original = {1};
    race(
        () -> publish(original.clone()),
        () -> {
          assert !(published() instanceof int[] copy) || copy[0] == 1;
        });
  }

  public static void plainReadsGoBackwards() throws Exception {
    race(
        () -> publish("set"),
        () -> {
          assert published() == null || published() != null;
        });
  }

  public static void spinOnAPlainField() throws Exception {
    race(
        () -> {
          while (published() == null) {
            Thread.onSpinWait();
          }
        },
        () -> publish("stop"));
  }

  public static void countingUntilAPlainFlag() throws Exception {
    race(
        () -> {
          long rounds = 0;
          while (published() == null) {
            rounds++;
          }
          data = (int) rounds;
        },
        () -> publish("stop"));
  }

  public static void sleepOrdersNothing() throws Exception {
    new Thread(() -> publish("done")).start();
    Thread.sleep(5_000);
    assert published() != null;
  }

  public static void storeBufferingOnReleaseAndAcquire() throws Exception {
    AtomicIntegerArray flags = new AtomicIntegerArray(2);
    int[] seen = new int[2];
    Runnable[] sides = new Runnable[2];
    Arrays.setAll(
        sides,
        me ->
            () -> {
              flags.setRelease(me, 1);
              if (!BUG) {
                VarHandle.fullFence();
              }
              seen[me] = flags.getAcquire(1 - me);
            });
    race(sides);
    assert seen[0] + seen[1] > 0;
  }

  public static void sequenceLockWithoutItsFence() throws Exception {
    AtomicInteger version = new AtomicInteger();
    race(
        () -> {
          version.incrementAndGet();
          VarHandle.storeStoreFence();
          data = 1;
          other = 1;
          version.setRelease(2);
        },
        () -> {
          int before = version.getAcquire();
          boolean isWhole = data == other;
          if (!BUG) {
            VarHandle.loadLoadFence();
          }
          assert isWhole || before == 1 || version.getOpaque() != before;
        });
  }

  public static void lockThatOnlyAcquires() throws Exception {
    AtomicBoolean held = new AtomicBoolean();
    Runnable increment =
        () -> {
          while (held.compareAndExchangeAcquire(false, true)) {
            Thread.onSpinWait();
          }
          data++;
          if (BUG) {
            held.setOpaque(false);
          } else {
            held.setRelease(false);
          }
        };
    race(increment, increment);
    assert data == 2;
  }

  public static void differentLocksOrderNothing() throws Exception {
    Lock first = new ReentrantLock();
    Lock second = BUG ? new ReentrantLock() : first;
    race(
        () -> {
          first.lock();
          data = 1;
          other = 1;
          first.unlock();
        },
        () -> {
          second.lock();
          assert other == 0 || data == 1;
          second.unlock();
        });
  }

  public static void wakeUpLostToARelease() throws Exception {
    AtomicBoolean open = new AtomicBoolean();
    race(
        () -> {
          ordered = Thread.currentThread();
          while (!open.get()) {
            LockSupport.park();
          }
        },
        () -> {
          if (BUG) {
            open.lazySet(true);
          } else {
            open.set(true);
          }
          LockSupport.unpark((Thread) ordered);
        });
  }
}
