package org.heddle.locks;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("WaitNotInLoop") // Each test is about one wait.
class ReentrantLockTest {
  @Property(seed = "1", tries = 100)
  void behavesLikeTheJdk(@ForAll boolean fair, @ForAll("calls") List<Call<Lock>> calls) {
    Differential.assertAlike(
        new ReentrantLock(fair),
        new java.util.concurrent.locks.ReentrantLock(fair),
        calls,
        lock -> lock.toString().replaceFirst("^[^\\[]*", ""));
  }

  @Provide
  Arbitrary<List<Call<Lock>>> calls() {
    return Differential.sequences(
        List.of(
            Arbitraries.of(
                    "lock",
                    "lockInterruptibly",
                    "tryLock",
                    "getHoldCount",
                    "isLocked",
                    "isFair",
                    "isHeldByCurrentThread",
                    "getQueueLength",
                    "hasQueuedThreads")
                .map(name -> Call.method(name)),
            Arbitraries.just(Call.method("unlock")),
            Arbitraries.just(Call.of("timed tryLock", lock -> lock.tryLock(-1, SECONDS))),
            Arbitraries.just(Call.of("await", lock -> lock.newCondition().await(0, SECONDS)))));
  }

  @Test
  void oneHoldTooManyIsAnErrorThatChangesNothing() {
    ReentrantLock lock = new ReentrantLock();
    lock.sync.acquire(Integer.MAX_VALUE);
    assertThrowsExactly(Error.class, lock::lock);
    assertThrowsExactly(Error.class, lock::tryLock);
    assertEquals(Integer.MAX_VALUE, lock.getHoldCount());
    lock.sync.release(Integer.MAX_VALUE);
    assertTrue(Locks.isAvailable(lock));
  }

  @Test
  void aSignalMovesTheWaiterFromTheConditionToTheLock() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Condition condition = lock.newCondition();
    Running<?> waiter = Locks.startWaiting(() -> Locks.holding(lock, condition::await));
    assertNull(lock.getOwner());
    Locks.holding(
        lock,
        () -> {
          assertSame(Thread.currentThread(), lock.getOwner());
          assertEquals(List.of(waiter.thread()), List.copyOf(lock.getWaitingThreads(condition)));
          assertEquals(1, lock.getWaitQueueLength(condition));
          assertFalse(lock.hasQueuedThread(waiter.thread()));
          condition.signal();
          assertFalse(lock.hasWaiters(condition));
          assertEquals(List.of(waiter.thread()), List.copyOf(lock.getQueuedThreads()));
        });
    waiter.join();
  }

  @Test
  void inspectingAConditionChecksItAndTheCaller() {
    ReentrantLock lock = new ReentrantLock();
    assertThrows(NullPointerException.class, () -> lock.hasWaiters(null));
    assertThrows(
        IllegalArgumentException.class, () -> lock.hasWaiters(new ReentrantLock().newCondition()));
    assertThrows(
        IllegalArgumentException.class, () -> lock.hasWaiters(new TicketLock().newCondition()));
    assertThrows(IllegalMonitorStateException.class, () -> lock.hasWaiters(lock.newCondition()));
  }

  private record Monitor(ReentrantLock lock, Condition condition) implements Serializable {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeserializedLockIsFreeAndKeepsItsConditions(boolean fair) throws Exception {
    ReentrantLock lock = new ReentrantLock(fair);
    Locks.holding(
        lock,
        () -> {
          Monitor copy = Serialization.roundTrip(new Monitor(lock, lock.newCondition()));
          assertFalse(copy.lock().isLocked());
          assertEquals(fair, copy.lock().isFair());
          Running<?> waiter =
              Locks.startWaiting(() -> Locks.holding(copy.lock(), copy.condition()::await));
          Locks.holding(copy.lock(), copy.condition()::signal);
          waiter.join();
        });
  }
}
