package org.heddle.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.LongStream;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every exclusive lock does. */
class LockContractTest {
  private int counter;

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void excludesOtherThreadsHoweverItIsTaken(Lock lock) {
    AtomicInteger entries = new AtomicInteger();
    Threads.runTogether(
        4,
        index -> {
          for (int i = 0; i < 300; i++) {
            if (take(lock, (index + i) % 4)) {
              counter++;
              entries.incrementAndGet();
              lock.unlock();
            }
          }
        });
    assertTrue(entries.get() >= 600);
    assertEquals(entries.get(), counter);
    assertTrue(Locks.isAvailable(lock));
  }

  private static boolean take(Lock lock, int way) throws InterruptedException {
    switch (way) {
      case 0 -> lock.lock();
      case 1 -> lock.lockInterruptibly();
      default -> {
        return way == 2 ? lock.tryLock() : lock.tryLock(20, MICROSECONDS);
      }
    }
    return true;
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void onlyTheOwnerUnlocks(Lock lock) throws Exception {
    assertThrows(IllegalMonitorStateException.class, lock::unlock);
    Locks.holding(
        lock,
        () -> {
          Threads.start(() -> assertThrows(IllegalMonitorStateException.class, lock::unlock))
              .join();
          assertFalse(Locks.isAvailable(lock));
          assertTrue(
              lock.toString()
                  .endsWith("[Locked by thread " + Thread.currentThread().getName() + "]"));
        });
    assertTrue(lock.toString().endsWith("[Unlocked]"));
    assertTrue(Locks.isAvailable(lock));
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void timedAttemptsGiveUp(Lock lock) throws Exception {
    Locks.holding(
        lock,
        () ->
            Threads.start(
                    () -> {
                      assertFalse(lock.tryLock(0, SECONDS));
                      assertFalse(lock.tryLock(Long.MIN_VALUE, NANOSECONDS));
                      long start = System.nanoTime();
                      assertFalse(lock.tryLock(2, MILLISECONDS));
                      assertTrue(System.nanoTime() - start >= 2_000_000);
                    })
                .join());
    assertTrue(Locks.isAvailable(lock));
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void anEarlierInterruptIsThrownEvenIfTheLockIsFree(Lock lock) {
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, lock::lockInterruptibly);
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> lock.tryLock(0, SECONDS));
    assertFalse(Thread.interrupted());
    assertTrue(Locks.isAvailable(lock));
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  @SuppressWarnings("LockNotBeforeTry") // The unlock is a step of the scenario.
  void interruptedWaitersLeaveAndTheOneBehindAcquires(Lock lock) {
    lock.lock();
    Running<?> untimed =
        Locks.startWaiting(() -> assertThrows(InterruptedException.class, lock::lockInterruptibly));
    Running<?> timed =
        Locks.startWaiting(
            () ->
                assertThrows(InterruptedException.class, () -> lock.tryLock(Long.MAX_VALUE, DAYS)));
    Running<?> patient =
        Locks.startWaiting(() -> Locks.holding(lock, () -> assertTrue(Thread.interrupted())));
    List.of(untimed, timed, patient).forEach(Running::interrupt);
    untimed.join();
    timed.join();
    assertFalse(patient.isDone());
    lock.unlock();
    patient.join();
  }

  @ParameterizedTest
  @MethodSource(Locks.FIFO)
  @SuppressWarnings("LockNotBeforeTry") // The unlock is a step of the scenario.
  void grantsInArrivalOrder(Lock lock) throws Exception {
    List<Integer> order = new ArrayList<>();
    lock.lock();
    List<Running<?>> waiters = new ArrayList<>();
    for (int id : List.of(0, 1, 2)) {
      waiters.add(Locks.startWaiting(() -> Locks.holding(lock, () -> order.add(id))));
    }
    lock.unlock();
    Locks.holding(lock, () -> order.add(3));
    waiters.forEach(Running::join);
    assertEquals(List.of(0, 1, 2, 3), order);
  }

  @ParameterizedTest
  @MethodSource(Locks.SPINNING)
  void aSpinLockRefusesItsOwner(Lock lock) throws Exception {
    Locks.holding(
        lock,
        () -> {
          assertFalse(lock.tryLock());
          assertThrows(IllegalMonitorStateException.class, lock::lock);
          assertThrows(IllegalMonitorStateException.class, lock::lockInterruptibly);
        });
    assertTrue(Locks.isAvailable(lock));
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void threadDumpsShowTheOwnerAndFindACycle(Lock lock) {
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    Lock other = new ReentrantLock();
    AtomicBoolean bothHeld = new AtomicBoolean();
    Running<?> first =
        Threads.start(
            () ->
                Locks.holding(
                    lock,
                    () -> {
                      Threads.await("both locks are held", bothHeld::get);
                      assertThrows(InterruptedException.class, other::lockInterruptibly);
                    }));
    Threads.await("the first lock is held", () -> lock.toString().contains("Locked by"));
    Running<?> second =
        Locks.startWaiting(() -> Locks.holding(other, () -> Locks.holding(lock, () -> {})));
    bothHeld.set(true);
    try {
      first.awaitBlocked();
      long[] ids = {first.thread().getId(), second.thread().getId()};
      long[] cycle = bean.findDeadlockedThreads();
      assertNotNull(cycle);
      assertTrue(LongStream.of(cycle).boxed().toList().containsAll(List.of(ids[0], ids[1])));
      ThreadInfo[] dump = bean.getThreadInfo(ids, false, true);
      assertEquals(1, dump[0].getLockedSynchronizers().length);
      assertEquals(ids[1], dump[0].getLockOwnerId());
      if (!(lock instanceof SpinLock)) { // A dump names no lock for a thread that is running.
        assertEquals(ids[0], dump[1].getLockOwnerId());
      }
    } finally {
      first.interrupt();
    }
    first.join();
    second.join();
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  @EnabledForJreRange(minVersion = 21)
  void virtualThreadsWaitWithoutKeepingTheirCarriers(Lock lock) throws Exception {
    int count = 100;
    Condition allHere = lock.newCondition();
    Runnable task =
        () -> {
          lock.lock();
          try {
            if (++counter == count) {
              allHere.signalAll();
            }
            while (counter < count) {
              allHere.awaitUninterruptibly();
            }
          } finally {
            lock.unlock();
          }
        };
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      threads.add(
          (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task));
    }
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(count, counter);
  }
}
