import static java.util.concurrent.TimeUnit.*;

import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.logging.*;

/** Correct programs that a checker might take for broken. */
public class Unusual {
  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  static void daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }

  public static void guardOfOneSecondBesideShortSleeps() throws Exception {
    CountDownLatch done = new CountDownLatch(1);
    new Thread(() -> List.of(500, 499, 500, 10).forEach(Unusual::pause)).start();
    new Thread(done::countDown).start();
    assert done.await(1, SECONDS);
  }

  public static void delayedGuardOfOneSecond() {
    CompletableFuture<Integer> slow = new CompletableFuture<>();
    new Thread(
            () -> {
              pause(10);
              slow.complete(1);
            })
        .start();
    assert slow.orTimeout(1, SECONDS).join() == 1;
  }

  public static void pollingUpToADeadline() {
    AtomicBoolean done = new AtomicBoolean();
    new Thread(() -> done.set(true)).start();
    long deadline = System.currentTimeMillis() + 5000;
    while (!done.get()) {
      assert System.currentTimeMillis() < deadline;
      pause(10);
    }
  }

  public static void busyWaitOnTheClock() throws Exception {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              long end = System.nanoTime() + MILLISECONDS.toNanos(300);
              while (System.nanoTime() < end) {
                Thread.onSpinWait();
              }
            },
            null);
    new Thread(task).start();
    task.get(2, SECONDS);
  }

  public static void timePassesAsAsked() throws Exception {
    Instant before = Instant.now();
    assert before.isAfter(Instant.parse("2020-01-01T00:00:00Z"));
    Instant after =
        Executors.newScheduledThreadPool(1).schedule(() -> Instant.now(), 3, DAYS).get();
    assert Duration.between(before, after).toDays() == 3;
  }

  public static void daemonsThatNeverEnd() {
    AtomicLong work = new AtomicLong();
    Random random = new Random(1);
    daemon(
        () -> {
          while (true) {
            work.addAndGet(random.nextInt(2) == 0 ? 1 : 2);
          }
        });
    daemon(
        () -> {
          while (true) {
            pause(10);
            work.incrementAndGet();
          }
        });
    daemon(new Semaphore(0)::acquireUninterruptibly);
    assert work.get() >= 0;
  }

  public static void waitingForThousandsOfTicks() throws Exception {
    CountDownLatch ticks = new CountDownLatch(3000);
    Executors.newScheduledThreadPool(1).scheduleAtFixedRate(ticks::countDown, 1, 1, SECONDS);
    ticks.await();
  }

  public static void watchdogBreaksADeadlock() throws Exception {
    ScheduledExecutorService timers = Executors.newScheduledThreadPool(1);
    timers.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
    Thread stuck = Thread.currentThread();
    timers.schedule(stuck::interrupt, 1, HOURS);
    try {
      stuck.join();
    } catch (InterruptedException expected) {
      timers.shutdown();
    }
  }

  public static void randomNumbersAndALogger() {
    Set<Object> drawn = ConcurrentHashMap.newKeySet();
    Runnable draw =
        () -> {
          drawn.add(UUID.randomUUID());
          drawn.add(
              Math.random() + new Random().nextLong() + ThreadLocalRandom.current().nextLong());
          Logger.getLogger("unusual").info("drawn");
          System.out.println(drawn);
        };
    CompletableFuture<Void> other = CompletableFuture.runAsync(draw);
    draw.run();
    other.join();
    assert drawn.size() == 4;
  }

  public static void printingALockedQueue() throws Exception {
    BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    new Thread(() -> queue.add(1)).start();
    System.out.printf("%s%n", queue);
    assert queue.take() == 1;
  }

  public static void cachedPoolThatIsShutDown() throws Exception {
    ExecutorService pool = Executors.newCachedThreadPool();
    LongAdder sum = new LongAdder();
    for (int i = 0; i < 3; i++) {
      pool.execute(sum::increment);
    }
    pool.shutdown();
    assert pool.awaitTermination(Long.MAX_VALUE, NANOSECONDS) && sum.sum() == 3;
  }
}
