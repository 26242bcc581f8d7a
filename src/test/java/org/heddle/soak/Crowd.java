package org.heddle.soak;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.heddle.testing.Threads;

/**
 * Sixty-four threads that repeat a step until the time is up, while half of them are interrupted at
 * random. The other half would show a lost wake-up.
 */
final class Crowd {
  static final int THREADS = 64;

  /**
   * {@code mvn -Psoak test} sets it. Else a soak is just long enough to show that it still works.
   */
  static final Duration LENGTH =
      Duration.ofMillis(
          (long) (1000 * Double.parseDouble(System.getProperty("soak.seconds", "0.2"))));

  private static final long LONGEST_TIMEOUT_NANOS = 300_000;

  private Crowd() {}

  /** A random time-out, which is often none at all. */
  static long timeout() {
    return Math.max(
        0, ThreadLocalRandom.current().nextLong(-LONGEST_TIMEOUT_NANOS / 4, LONGEST_TIMEOUT_NANOS));
  }

  static int choice(int count) {
    return ThreadLocalRandom.current().nextInt(count);
  }

  /**
   * Runs the threads, each of which is told whether to go on, and waits for all of them to end. The
   * time is not up until there is progress.
   */
  static void run(BooleanSupplier hasProgressed, Member member) {
    long end = System.nanoTime() + LENGTH.toNanos();
    BooleanSupplier goOn = () -> System.nanoTime() - end < 0 || !hasProgressed.getAsBoolean();
    List<Threads.Running<?>> crowd =
        IntStream.range(0, THREADS)
            .<Threads.Running<?>>mapToObj(index -> Threads.start(() -> member.live(index, goOn)))
            .toList();
    while (goOn.getAsBoolean() && crowd.stream().noneMatch(Threads.Running::isDone)) {
      crowd.get(choice(THREADS / 2)).interrupt();
      LockSupport.parkNanos(timeout());
    }
    crowd.stream().filter(Threads.Running::isDone).forEach(Threads.Running::join);
    crowd.forEach(Threads.Running::join);
  }

  /** One thread's life. */
  interface Member {
    void live(int thread, BooleanSupplier goOn) throws Exception;
  }
}
