import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

/** Programs with a fault each. With BUG false, all are correct. */
public class Races {
  static final boolean BUG = true;

  static class Shop {
    private int stock = 1;

    int order() {
      if (BUG) {
        return take();
      }
      synchronized (this) {
        return take();
      }
    }

    private int take() {
      if (stock == 0) {
        return 0;
      }
      stock--;
      return 1;
    }
  }

  static Thread start(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    return thread;
  }

  public static void commonPool() {
    Shop shop = new Shop();
    var a = CompletableFuture.supplyAsync(shop::order);
    var b = CompletableFuture.supplyAsync(shop::order);
    assert a.join() + b.join() == 1;
  }

  public static void idlePool() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Map<String, UUID> sessions = new ConcurrentHashMap<>();
    Callable<UUID> open =
        () -> {
          if (BUG && !sessions.containsKey("key")) {
            sessions.put("key", UUID.randomUUID());
          }
          return sessions.computeIfAbsent("key", key -> UUID.randomUUID());
        };
    Future<UUID> a = pool.submit(open);
    Future<UUID> b = pool.submit(open);
    assert a.get(1, TimeUnit.SECONDS).equals(b.get(1, TimeUnit.SECONDS));
  }

  public static void heddlesPools() throws Exception {
    Shop shop = new Shop();
    Future<Integer> a = org.heddle.Executors.newScheduledThreadPool(1).submit(shop::order);
    Future<Integer> b = org.heddle.forkjoin.ForkJoinPool.commonPool().submit(shop::order);
    assert a.get() + b.get() == 1;
  }

  public static void parallelStream() {
    List<Integer> seen = BUG ? new ArrayList<>() : new Vector<>();
    IntStream.range(0, 6).parallel().forEach(seen::add);
    assert seen.size() == 6;
  }

  public static void sleepInPlaceOfJoin() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    Thread worker = start(() -> done.set(true));
    Thread.sleep(BUG ? 999 : 1000);
    assert done.get();
  }

  public static void fiveShortTimeouts() throws Exception {
    BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    start(() -> replies.add("reply"));
    for (int attempt = 0; attempt < 5; attempt++) {
      if (replies.poll(BUG ? 10 : 2000, TimeUnit.MILLISECONDS) != null) {
        return;
      }
    }
    throw new IllegalStateException("no reply");
  }

  public static void outlivingThread() {
    String[] name = {"first"};
    start(() -> Objects.requireNonNull(name[0]));
    name[0] = BUG ? null : "second";
  }

  public static void delayedTaskAfterTheEnd() {
    String[] name = {"first"};
    Timer timer = new Timer();
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            Objects.requireNonNull(name[0]);
          }
        },
        Duration.ofDays(7).toMillis());
    name[0] = BUG ? null : "second";
  }

  public static void deadlockBesideATimer() throws Exception {
    AtomicInteger ticks = new AtomicInteger();
    Executors.newScheduledThreadPool(1)
        .scheduleAtFixedRate(ticks::incrementAndGet, 0, 100, TimeUnit.MILLISECONDS);
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    Thread other = start(() -> lockBoth(BUG ? b : a, BUG ? a : b));
    lockBoth(a, b);
    other.join();
  }

  public static void deadlockOfDaemons() {
    Lock a = new ReentrantLock();
    Lock b = new ReentrantLock();
    CompletableFuture.runAsync(() -> lockBoth(a, b));
    CompletableFuture.runAsync(() -> lockBoth(BUG ? b : a, BUG ? a : b));
  }

  private static void lockBoth(Lock first, Lock second) {
    first.lock();
    second.lock();
    second.unlock();
    first.unlock();
  }

  public static void lostWakeUpBesideATimer() throws Exception {
    long[] beat = {0};
    new Timer(true)
        .scheduleAtFixedRate(
            new TimerTask() {
              @Override
              public void run() {
                beat[0] = Instant.now().toEpochMilli();
              }
            },
            0,
            5000);
    Object signal = new Object();
    AtomicBoolean isSent = new AtomicBoolean();
    start(
        () -> {
          synchronized (signal) {
            isSent.set(true);
            signal.notify();
          }
        });
    while (!isSent.get()) {
      synchronized (signal) {
        if (BUG || !isSent.get()) {
          signal.wait();
        }
      }
    }
  }

  public static void workerStuckInATask() {
    ExecutorService pool = Executors.newFixedThreadPool(BUG ? 1 : 2);
    pool.submit(() -> pool.submit(() -> 1).get());
  }

  public static void livelock() throws Exception {
    AtomicInteger turn = new AtomicInteger();
    Thread other = start(() -> turn.set(1));
    if (BUG) {
      turn.set(0);
    }
    while (turn.get() == 0) {
      Thread.sleep(10);
    }
    other.join();
  }

  public static void waitWithoutALoop() throws Exception {
    Object lock = new Object();
    boolean[] isReady = {false};
    start(
        () -> {
          synchronized (lock) {
            isReady[0] = true;
            lock.notifyAll();
          }
        });
    synchronized (lock) {
      for (int waits = 0; !isReady[0] && (waits == 0 || !BUG); waits++) {
        lock.wait();
      }
      assert isReady[0];
    }
  }

  public static void expiryBetweenCheckAndUse() throws Exception {
    Map<String, Instant> cache = new ConcurrentHashMap<>(Map.of("key", Instant.now()));
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(
            () -> cache.values().removeIf(at -> at.plusMillis(2050).isBefore(Instant.now())),
            0,
            100,
            TimeUnit.MILLISECONDS);
    Thread.sleep(2030);
    if (cache.containsKey("key")) {
      assert !BUG || cache.get("key") != null;
    }
  }
}
