package org.heddle.locks;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Named;

/** The exclusive locks that the contract tests run on. */
final class Locks {
  static final String ALL = "org.heddle.locks.Locks#all";
  static final String PARKING = "org.heddle.locks.Locks#parking";
  static final String SPINNING = "org.heddle.locks.Locks#spinning";
  static final String FIFO = "org.heddle.locks.Locks#fifo";

  private Locks() {}

  static Stream<Named<Lock>> all() {
    return Stream.concat(parking(), spinning());
  }

  static Stream<Named<Lock>> parking() {
    return Stream.of(
        Named.of("unfair", new ReentrantLock()),
        Named.of("fair", new ReentrantLock(true)),
        Named.of("unfair write", new ReentrantReadWriteLock().writeLock()),
        Named.of("fair write", new ReentrantReadWriteLock(true).writeLock()));
  }

  static Stream<Named<Lock>> spinning() {
    return Stream.of(
        Named.of("test-and-test-and-set", new TestAndTestAndSetLock()),
        Named.of("ticket", new TicketLock()),
        Named.of("CLH", new ClhLock()),
        Named.of("MCS", new McsLock()));
  }

  static Stream<Named<Lock>> fifo() {
    return all().filter(lock -> lock.getName().matches("fair.*|ticket|CLH|MCS"));
  }

  static void holding(Lock lock, Threads.Task task) throws Exception {
    lock.lock();
    try {
      task.run();
    } finally {
      lock.unlock();
    }
  }

  /** Returns whether another thread can take the lock at once. */
  static boolean isAvailable(Lock lock) {
    return Threads.call(
            () -> {
              boolean taken = lock.tryLock();
              if (taken) {
                lock.unlock();
              }
              return taken;
            })
        .join();
  }

  /** Starts the task and waits until it is held up by a lock, whether it parks or spins. */
  static Running<?> startWaiting(Threads.Task task) {
    Running<?> running = Threads.start(task);
    Thread thread = running.thread();
    Threads.await("the thread waits", () -> running.isDone() || isWaiting(thread));
    if (running.isDone()) {
      running.join();
      throw new AssertionError("The task did not wait");
    }
    return running;
  }

  private static boolean isWaiting(Thread thread) {
    return LockSupport.getBlocker(thread) != null
        && (thread.getState() != Thread.State.RUNNABLE
            || Stream.of(thread.getStackTrace())
                .anyMatch(at -> at.getMethodName().equals("pause")));
  }
}
