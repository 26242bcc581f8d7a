import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;
import java.util.stream.*;

/** Programs on plain data that Java's memory model makes right, some in spite of a data race. */
public class Ordered {
  static int data;
  static int other;
  static Object shared;

  record Immutable(int number, int[] array, Map<String, List<Integer>> map) {}

  static void race(Runnable... tasks) throws InterruptedException {
    List<Thread> threads = Arrays.stream(tasks).map(Thread::new).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** The data must be seen once the signal has been. */
  static void handOver(Runnable signal, BooleanSupplier isSignalled) throws InterruptedException {
    race(
        () -> {
          data = 1;
          signal.run();
        },
        () -> {
          assert !isSignalled.getAsBoolean() || data == 1;
        });
  }

  public static void racyFinalFields() throws Exception {
    race(
        () -> {
          Map<String, List<Integer>> map = new HashMap<>();
          map.put("key", new ArrayList<>(List.of(3)));
          shared = new Immutable(1, new int[] {2}, map);
        },
        () -> {
          if (shared instanceof Immutable it) {
            assert it.number + it.array[0] + it.map.get("key").get(0) == 6;
          }
        });
  }

  public static void racyLambdaAndString() throws Exception {
    race(
        () -> {
          int[] captured = {7};
          shared = (Supplier<String>) () -> "" + captured[0];
          shared = new StringBuilder("a").append(data).toString();
        },
        () -> {
          Object seen = shared;
          assert seen == null || seen.equals("a0") || ((Supplier<?>) seen).get().equals("7");
        });
  }

  public static void racyCachedHash() throws Exception {
    Runnable hash =
        () -> {
          int known = data;
          if (known == 0) {
            known = 42;
            data = known;
          }
          assert known == 42;
        };
    race(hash, hash, hash);
  }

  public static void racyStampedLock() throws Exception {
    StampedLock lock = new StampedLock();
    race(
        () -> {
          long stamp = lock.writeLock();
          data = 1;
          other = 1;
          lock.unlockWrite(stamp);
        },
        () -> {
          long stamp = lock.tryOptimisticRead();
          boolean isWhole = data == other;
          assert isWhole || !lock.validate(stamp);
        });
  }

  public static void startAndJoin() throws Exception {
    race(() -> other = 1);
    data = 1;
    race(() -> data += other);
    Thread thread = new Thread(() -> data++);
    thread.start();
    while (thread.isAlive()) {
      Thread.yield();
    }
    assert data == 3;
  }

  public static void monitors() throws Exception {
    Runnable increment =
        () -> {
          synchronized (Ordered.class) {
            data++;
          }
        };
    race(increment, increment);
    assert data == 2;
  }

  public static void interrupt() throws Exception {
    Thread main = Thread.currentThread();
    new Thread(
            () -> {
              data = 1;
              main.interrupt();
            })
        .start();
    assert !Thread.interrupted() || data == 1;
  }

  public static void opaqueFlagBetweenFences() throws Exception {
    AtomicBoolean flag = new AtomicBoolean();
    handOver(
        () -> {
          VarHandle.releaseFence();
          flag.setOpaque(true);
        },
        () -> {
          while (!flag.getOpaque()) {}
          VarHandle.acquireFence();
          return true;
        });
  }

  public static void skipList() throws Exception {
    Set<Integer> set = new ConcurrentSkipListSet<>();
    handOver(() -> set.add(1), () -> set.contains(1));
  }

  public static void completedFuture() throws Exception {
    CompletableFuture<Void> future = new CompletableFuture<>();
    handOver(() -> future.complete(null), future::isDone);
  }

  public static void neighbouringBytes() throws Exception {
    byte[] bytes = new byte[2];
    race(() -> bytes[0] = 1, () -> bytes[1] = 1);
    assert bytes[0] + bytes[1] == 2;
  }

  public static void parallelStream() {
    int[] squares = new int[4];
    IntStream.range(0, 4).parallel().forEach(i -> squares[i] = i * i);
    assert Arrays.stream(squares).boxed().parallel().collect(Collectors.toSet()).size() == 4;
  }

  public static void heddlesPoolAndLock() throws Exception {
    ExecutorService pool = org.heddle.Executors.newFixedThreadPool(2);
    Lock lock = new org.heddle.locks.ReentrantReadWriteLock().writeLock();
    Callable<Integer> increment =
        () -> {
          lock.lock();
          try {
            return data++;
          } finally {
            lock.unlock();
          }
        };
    pool.invokeAll(List.of(increment, increment));
    assert data == 2;
  }
}
