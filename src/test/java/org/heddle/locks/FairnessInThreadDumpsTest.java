package org.heddle.locks;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.heddle.sync.Semaphore;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A thread dump tells a fair synchronizer from an unfair one, and the serial forms know nothing of
 * that. The files under {@code serialized/locks} were written by version 0.1.0.
 */
@SuppressWarnings("WaitNotInLoop") // Each test is about one wait.
class FairnessInThreadDumpsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reentrantLock(boolean fair) throws Exception {
    ReentrantLock made = new ReentrantLock(fair);
    for (Object[] parts : newAndStored("lock", fair, made, made.newCondition())) {
      ReentrantLock lock = (ReentrantLock) parts[0];
      assertEquals(fair, lock.isFair());
      assertDumpNames(ReentrantLock.class, fair, lock, lock);
      assertBelongsTo(lock, (Condition) parts[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readWriteLock(boolean fair) throws Exception {
    ReentrantReadWriteLock made = new ReentrantReadWriteLock(fair);
    Condition condition = made.writeLock().newCondition();
    for (Object[] parts : newAndStored("read-write-lock", fair, made, condition)) {
      ReentrantReadWriteLock lock = (ReentrantReadWriteLock) parts[0];
      assertEquals(fair, lock.isFair());
      assertDumpNames(ReentrantReadWriteLock.class, fair, lock.writeLock(), lock.readLock());
      assertDumpNames(ReentrantReadWriteLock.class, fair, lock.writeLock(), lock.writeLock());
      assertBelongsTo(lock.writeLock(), (Condition) parts[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void semaphore(boolean fair) throws Exception {
    for (Object[] parts : newAndStored("semaphore", fair, new Semaphore(3, fair))) {
      Semaphore semaphore = (Semaphore) parts[0];
      assertEquals(fair, semaphore.isFair());
      assertEquals(3, semaphore.availablePermits());
      Running<?> waiter = Locks.startWaiting(() -> semaphore.acquire(4));
      String name = dumpOf(waiter).getLockInfo().getClassName();
      semaphore.release();
      waiter.join();
      assertEquals(expectedName(Semaphore.class, fair), name);
    }
  }

  /** Returns the objects and their stored twins, which must have the very same serial form. */
  private static List<Object[]> newAndStored(String name, boolean fair, Object... made)
      throws IOException, ClassNotFoundException {
    String file = "/serialized/locks/" + (fair ? "fair-" : "unfair-") + name + ".ser";
    try (InputStream in = FairnessInThreadDumpsTest.class.getResourceAsStream(file)) {
      byte[] stored = requireNonNull(in, file).readAllBytes();
      Object[] opened = (Object[]) Serialization.fromBytes(stored);
      assertArrayEquals(stored, Serialization.toBytes(made));
      assertArrayEquals(stored, Serialization.toBytes(opened));
      return List.of(made, opened);
    }
  }

  private static void assertDumpNames(Class<?> type, boolean fair, Lock held, Lock wanted) {
    Running<?> waiter;
    ThreadInfo dump;
    held.lock();
    try {
      waiter = Locks.startWaiting(() -> Locks.holding(wanted, () -> {}));
      dump = dumpOf(waiter);
    } finally {
      held.unlock();
    }
    waiter.join();
    assertEquals(expectedName(type, fair), dump.getLockInfo().getClassName());
    assertEquals(Thread.currentThread().getName(), dump.getLockOwnerName());
  }

  private static void assertBelongsTo(Lock lock, Condition condition) throws Exception {
    Running<?> waiter = Locks.startWaiting(() -> Locks.holding(lock, condition::await));
    assertTrue(Locks.isAvailable(lock));
    Locks.holding(lock, condition::signal);
    waiter.join();
  }

  @SuppressWarnings("deprecation") // Thread.threadId needs Java 19.
  private static ThreadInfo dumpOf(Running<?> waiter) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(waiter.thread().getId());
  }

  private static String expectedName(Class<?> type, boolean fair) {
    return type.getName() + (fair ? "$FairSync" : "$NonfairSync");
  }
}
