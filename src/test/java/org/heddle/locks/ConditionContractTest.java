package org.heddle.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the conditions of every lock do. */
@SuppressWarnings({
  "WaitNotInLoop",
  "JavaUtilDate"
}) // Each test is about one wait; awaitUntil takes a Date.
class ConditionContractTest {
  private int turn;

  private static Running<?> startAwaiting(Lock lock, Threads.Task task) {
    return Threads.start(() -> Locks.holding(lock, task)).awaitBlocked();
  }

  private static List<Executable> interruptibleWaits(Condition condition) {
    return List.of(
        condition::await,
        () -> condition.awaitNanos(Long.MAX_VALUE),
        () -> condition.await(Long.MAX_VALUE, DAYS),
        () -> condition.awaitUntil(new Date(Long.MAX_VALUE)));
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void signalWakesTheLongestWaiterOnly(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Running<?> first = startAwaiting(lock, condition::await);
    Running<?> second = startAwaiting(lock, () -> assertTrue(condition.await(1, DAYS)));
    Running<?> third =
        startAwaiting(lock, () -> assertTrue(condition.awaitNanos(Long.MAX_VALUE) > 0));
    Locks.holding(lock, condition::signal);
    first.join();
    assertFalse(second.isDone() || third.isDone());
    Locks.holding(lock, condition::signalAll);
    second.join();
    third.join();
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void useWithoutTheLockThrowsAndDisturbsNoWaiter(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Running<?> waiter = startAwaiting(lock, condition::await);
    List<Executable> misuses = new ArrayList<>(interruptibleWaits(condition));
    misuses.addAll(
        List.of(condition::awaitUninterruptibly, condition::signal, condition::signalAll));
    misuses.forEach(misuse -> assertThrows(IllegalMonitorStateException.class, misuse));
    Locks.holding(lock, condition::signal);
    waiter.join();
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void timedWaitsEndWithTheLockHeld(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Locks.holding(
        lock,
        () -> {
          assertFalse(condition.await(1, MILLISECONDS));
          assertTrue(condition.awaitNanos(1000) <= 0);
          assertTrue(condition.awaitNanos(Long.MIN_VALUE) <= 0);
          assertFalse(condition.awaitUntil(new Date(Long.MIN_VALUE)));
          long deadline = System.currentTimeMillis() + 2;
          assertFalse(condition.awaitUntil(new Date(deadline)));
          assertTrue(System.currentTimeMillis() >= deadline);
          assertFalse(Locks.isAvailable(lock));
        });
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void anInterruptIsThrownWithTheLockHeld(Lock lock) {
    for (Executable wait : interruptibleWaits(lock.newCondition())) {
      Running<?> waiter =
          startAwaiting(
              lock,
              () -> {
                Thread.currentThread().interrupt();
                assertThrows(InterruptedException.class, wait);
                assertThrows(InterruptedException.class, wait);
                assertFalse(Thread.interrupted());
              });
      waiter.interrupt();
      waiter.join();
    }
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void anInterruptAfterTheSignalIsKept(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Running<?> waiter =
        startAwaiting(
            lock,
            () -> {
              condition.await();
              assertTrue(Thread.interrupted());
            });
    Locks.holding(
        lock,
        () -> {
          condition.signal();
          waiter.interrupt();
        });
    waiter.join();
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void anUninterruptibleWaitNeedsASignal(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Running<?> waiter =
        startAwaiting(
            lock,
            () -> {
              Thread.currentThread().interrupt();
              condition.awaitUninterruptibly();
              assertEquals(1, turn);
              assertTrue(Thread.interrupted());
            });
    Locks.holding(
        lock,
        () -> {
          turn = 1;
          condition.signal();
        });
    waiter.join();
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void aSignalRacingAnInterruptReachesSomeone(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    for (int i = 0; i < 10; i++) {
      Running<?> first =
          startAwaiting(
              lock,
              () -> {
                try {
                  condition.await();
                } catch (InterruptedException e) {
                  return; // The signal is still owed to the second waiter.
                }
                condition.signal();
              });
      Running<?> second = startAwaiting(lock, condition::await);
      Locks.holding(
          lock,
          () -> {
            first.interrupt();
            condition.signal();
          });
      first.join();
      second.join();
    }
  }

  @ParameterizedTest
  @MethodSource(Locks.ALL)
  void threadsTakeTurns(Lock lock) {
    Condition changed = lock.newCondition();
    Threads.runTogether(
        3,
        index -> {
          for (int i = 0; i < 50; i++) {
            Locks.holding(
                lock,
                () -> {
                  while (turn % 3 != index) {
                    changed.awaitNanos(index == 0 ? 10_000 : Long.MAX_VALUE);
                  }
                  turn++;
                  changed.signalAll();
                });
          }
        });
    assertEquals(150, turn);
  }

  @ParameterizedTest
  @MethodSource(Locks.PARKING)
  void aWaitReleasesAndRestoresEveryHold(Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Running<?> waiter =
        startAwaiting(
            lock,
            () -> {
              Locks.holding(lock, condition::await);
              Locks.holding(lock, () -> condition.awaitNanos(1));
            });
    Locks.holding(lock, condition::signal);
    waiter.join();
    assertTrue(Locks.isAvailable(lock));
  }
}
