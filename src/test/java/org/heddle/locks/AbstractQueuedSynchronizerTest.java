package org.heddle.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The synchronizer as a user's subclasses see it. */
@SuppressWarnings("WaitNotInLoop") // Each test is about one wait.
class AbstractQueuedSynchronizerTest {
  /** A gate that one thread may close and any may open. Shared mode passes while it is open. */
  private static class Mutex extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1L;

    final ConditionObject condition = new ConditionObject();
    transient volatile Runnable beforeAttempt = () -> {};
    transient volatile Runnable afterSuccess = () -> {};

    @Override
    protected boolean tryAcquire(int unused) {
      beforeAttempt.run();
      boolean acquired = compareAndSetState(0, 1);
      if (acquired) {
        afterSuccess.run();
      }
      return acquired;
    }

    @Override
    protected boolean tryRelease(int unused) {
      setState(0);
      return true;
    }

    @Override
    protected int tryAcquireShared(int unused) {
      beforeAttempt.run();
      return getState() == 0 ? 0 : -1;
    }

    @Override
    protected boolean isHeldExclusively() {
      return getState() == 1;
    }
  }

  private final Mutex mutex = new Mutex();

  private void failAttemptsOf(Running<?> victim) {
    mutex.beforeAttempt =
        () -> {
          if (Thread.currentThread() == victim.thread()) {
            throw new StackOverflowError();
          }
        };
  }

  @Test
  void aModeThatIsNotOverriddenIsUnsupported() {
    var bare = new AbstractQueuedSynchronizer() {};
    List<Executable> calls =
        List.of(
            () -> bare.acquire(1),
            () -> bare.release(1),
            () -> bare.acquireShared(1),
            () -> bare.releaseShared(1),
            () -> bare.new ConditionObject().signal());
    calls.forEach(call -> assertThrows(UnsupportedOperationException.class, call));
    assertFalse(bare.hasContended());
  }

  @Test
  void inspectionShowsTheQueue() {
    mutex.acquire(1);
    assertFalse(mutex.hasContended());
    assertNull(mutex.getFirstQueuedThread());
    Running<?> shared = Locks.startWaiting(() -> mutex.acquireShared(1));
    Running<?> exclusive = Locks.startWaiting(() -> mutex.acquire(1));
    assertEquals(
        List.of(shared.thread(), exclusive.thread()), List.copyOf(mutex.getQueuedThreads()));
    assertEquals(List.of(shared.thread()), List.copyOf(mutex.getSharedQueuedThreads()));
    assertEquals(List.of(exclusive.thread()), List.copyOf(mutex.getExclusiveQueuedThreads()));
    assertSame(shared.thread(), mutex.getFirstQueuedThread());
    assertEquals(2, mutex.getQueueLength());
    assertTrue(mutex.isQueued(exclusive.thread()));
    assertFalse(mutex.isQueued(Thread.currentThread()));
    assertThrows(NullPointerException.class, () -> mutex.isQueued(null));
    assertTrue(mutex.hasQueuedPredecessors());
    assertTrue(mutex.toString().endsWith("[State = 1, nonempty queue]"));
    mutex.release(1);
    shared.join();
    exclusive.join();
    assertFalse(mutex.hasQueuedThreads());
    assertTrue(mutex.hasContended());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAttemptThatThrowsLeavesTheQueueAndKeepsTheInterrupt(boolean shared) {
    mutex.acquire(1);
    Running<?> victim =
        Locks.startWaiting(
            () -> {
              Thread.currentThread().interrupt();
              assertThrows(
                  StackOverflowError.class,
                  shared ? () -> mutex.acquireShared(1) : () -> mutex.acquire(1));
              assertTrue(Thread.interrupted());
            });
    Running<?> next = Locks.startWaiting(() -> mutex.acquire(1));
    failAttemptsOf(victim);
    mutex.release(1);
    victim.join();
    next.join();
    assertFalse(mutex.hasQueuedThreads());
  }

  @Test
  void aSignalledWaiterWhoseAttemptThrowsLeavesBothQueues() {
    Running<?> victim =
        Locks.startWaiting(
            () -> {
              mutex.acquire(1);
              assertThrows(StackOverflowError.class, mutex.condition::await);
            });
    failAttemptsOf(victim);
    mutex.acquire(1);
    mutex.condition.signal();
    assertFalse(mutex.hasWaiters(mutex.condition));
    mutex.release(1);
    victim.join();
    assertFalse(mutex.hasQueuedThreads());
  }

  @Test
  void aReleaseWhileTheFirstWaiterLeavesIsNotLost() {
    mutex.acquire(1);
    Running<?> first = Locks.startWaiting(() -> mutex.acquire(1));
    Running<?> second = Locks.startWaiting(() -> mutex.acquire(1));
    mutex.afterSuccess = () -> mutex.release(1);
    mutex.release(1);
    first.join();
    second.join();
    assertFalse(mutex.hasQueuedThreads());
  }

  @Test
  void aWaitThatCannotReleaseLeavesNoWaiter() {
    Mutex stuck =
        new Mutex() {
          @Override
          protected boolean tryRelease(int unused) {
            return false;
          }
        };
    stuck.acquire(1);
    assertThrows(IllegalMonitorStateException.class, stuck.condition::await);
    assertFalse(stuck.hasWaiters(stuck.condition));
  }

  @Test
  void waitersThatTimeOutLeaveNothing() throws Exception {
    mutex.acquire(1);
    Threads.runTogether(
        3,
        index -> {
          for (int i = 0; i < 200; i++) {
            assertFalse(mutex.tryAcquireNanos(1, 1000));
            assertFalse(mutex.tryAcquireSharedNanos(1, 1000));
          }
        });
    assertFalse(mutex.condition.await(1, NANOSECONDS));
    assertEquals(0, mutex.getQueueLength());
    assertEquals(0, mutex.getWaitQueueLength(mutex.condition));
  }

  @Test
  void serializationKeepsTheStateAndDropsTheWaiters() {
    mutex.acquire(1);
    Running<?> waiter = Locks.startWaiting(() -> mutex.acquire(1));
    Mutex copy = Serialization.roundTrip(mutex);
    mutex.release(1);
    waiter.join();
    assertEquals(1, copy.getState());
    assertFalse(copy.hasQueuedThreads());
    assertTrue(copy.owns(copy.condition));
    assertFalse(copy.owns(mutex.condition));
    assertEquals(List.of(), List.copyOf(copy.getWaitingThreads(copy.condition)));
  }
}
