package org.heddle.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Date;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.heddle.testing.Threads.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The long synchronizer as a user's subclasses see it, with values that no {@code int} holds. */
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // Each test is about one wait, of each kind.
class AbstractQueuedLongSynchronizerTest {
  private static final long WIDE = 0x1234_5678_9ABC_DEF0L;
  private static final long LONG_WAIT = DAYS.toNanos(1);

  /** Whoever shuts it leaves the argument as the state. Shared mode passes while it is open. */
  private static final class Gate extends AbstractQueuedLongSynchronizer {
    private static final long serialVersionUID = 1L;

    final ConditionObject condition = new ConditionObject();
    volatile boolean failing;

    @Override
    protected boolean tryAcquire(long key) {
      if (failing) {
        throw new StackOverflowError();
      }
      return compareAndSetState(0, key);
    }

    @Override
    protected boolean tryRelease(long key) {
      return compareAndSetState(key, 0);
    }

    /** The low half of each result has the wrong sign. */
    @Override
    protected long tryAcquireShared(long key) {
      assertEquals(WIDE, key);
      return getState() == 0 ? WIDE : Long.MIN_VALUE;
    }

    @Override
    protected boolean tryReleaseShared(long key) {
      return tryRelease(key);
    }

    @Override
    protected boolean isHeldExclusively() {
      return getState() != 0;
    }
  }

  private final Gate gate = new Gate();

  private final List<Task> exclusiveWays =
      List.of(
          () -> gate.acquire(WIDE),
          () -> gate.acquireInterruptibly(WIDE),
          () -> assertTrue(gate.tryAcquireNanos(WIDE, LONG_WAIT)));

  private final List<Task> sharedWays =
      List.of(
          () -> gate.acquireShared(WIDE),
          () -> gate.acquireSharedInterruptibly(WIDE),
          () -> assertTrue(gate.tryAcquireSharedNanos(WIDE, LONG_WAIT)));

  @Test
  void aModeThatIsNotOverriddenIsUnsupported() {
    var bare = new AbstractQueuedLongSynchronizer() {};
    List<Executable> calls =
        List.of(
            () -> bare.acquire(1),
            () -> bare.release(1),
            () -> bare.acquireShared(1),
            () -> bare.releaseShared(1),
            () -> bare.new ConditionObject().signal());
    calls.forEach(call -> assertThrows(UnsupportedOperationException.class, call));
    assertTrue(bare.toString().endsWith("[State = 0, empty queue]"));
  }

  @Test
  void eachExclusiveWayPassesOnItsWholeArgument() throws Exception {
    for (Task way : exclusiveWays) {
      way.run();
      Running<?> waiter = Locks.startWaiting(way);
      assertFalse(gate.release(WIDE & 0xFFFF_FFFFL));
      assertTrue(gate.release(WIDE));
      waiter.join();
      assertEquals(WIDE, gate.getState());
      gate.release(WIDE);
    }
  }

  @Test
  void eachSharedWayJudgesTheWholeResult() throws Exception {
    for (Task way : sharedWays) {
      way.run();
    }
    gate.acquire(WIDE);
    List<Running<?>> waiters = sharedWays.stream().<Running<?>>map(Locks::startWaiting).toList();
    assertFalse(gate.releaseShared(WIDE & 0xFFFF_FFFFL));
    assertTrue(gate.releaseShared(WIDE));
    waiters.forEach(Running::join);
    assertFalse(gate.hasQueuedThreads());
  }

  @Test
  void anInterruptEndsACallBeforeOrDuringItsWait() {
    for (Task way :
        List.of(exclusiveWays.get(1), exclusiveWays.get(2), sharedWays.get(1), sharedWays.get(2))) {
      Thread.currentThread().interrupt();
      assertThrows(InterruptedException.class, way::run);
      gate.acquire(WIDE);
      Running<?> waiter =
          Locks.startWaiting(() -> assertThrows(InterruptedException.class, way::run));
      waiter.interrupt();
      waiter.join();
      assertFalse(gate.hasQueuedThreads());
      gate.release(WIDE);
    }
  }

  @Test
  void shortTimedCallsAllReturn() {
    gate.acquire(WIDE);
    Threads.runTogether(
        3,
        index -> {
          for (int nanos = -1; nanos < 200; nanos++) {
            assertFalse(gate.tryAcquireNanos(WIDE, nanos));
            assertFalse(gate.tryAcquireSharedNanos(WIDE, nanos));
          }
        });
    assertEquals(0, gate.getQueueLength());
  }

  @Test
  void anAttemptThatThrowsKeepsTheInterrupt() {
    gate.acquire(WIDE);
    Running<?> victim =
        Locks.startWaiting(
            () -> {
              Thread.currentThread().interrupt();
              assertThrows(StackOverflowError.class, () -> gate.acquire(WIDE));
              assertTrue(Thread.interrupted());
            });
    Threads.await("the interrupt is put aside", () -> !victim.thread().isInterrupted());
    gate.failing = true;
    gate.release(WIDE);
    victim.join();
    assertFalse(gate.hasQueuedThreads());
  }

  @Test
  void inspectionShowsTheQueue() {
    gate.acquire(WIDE);
    assertFalse(gate.hasContended());
    assertNull(gate.getFirstQueuedThread());
    Running<?> shared = Locks.startWaiting(() -> gate.acquireShared(WIDE));
    Running<?> exclusive = Locks.startWaiting(() -> gate.acquire(WIDE));
    assertEquals(
        List.of(shared.thread(), exclusive.thread()), List.copyOf(gate.getQueuedThreads()));
    assertEquals(List.of(shared.thread()), List.copyOf(gate.getSharedQueuedThreads()));
    assertEquals(List.of(exclusive.thread()), List.copyOf(gate.getExclusiveQueuedThreads()));
    assertSame(shared.thread(), gate.getFirstQueuedThread());
    assertSame(gate, LockSupport.getBlocker(shared.thread()));
    assertEquals(2, gate.getQueueLength());
    assertTrue(gate.isQueued(exclusive.thread()));
    assertThrows(NullPointerException.class, () -> gate.isQueued(null));
    assertTrue(gate.hasQueuedThreads() && gate.hasQueuedPredecessors() && gate.hasContended());
    assertTrue(gate.toString().endsWith("[State = " + WIDE + ", nonempty queue]"));
    gate.release(WIDE);
    shared.join();
    exclusive.join();
  }

  @Test
  void eachSignalledWaitHasItsOwnStateBack() {
    List<Task> waits =
        List.of(
            gate.condition::await,
            gate.condition::awaitUninterruptibly,
            () -> assertTrue(gate.condition.await(1, DAYS)),
            () -> assertTrue(gate.condition.awaitNanos(LONG_WAIT) > 0),
            () -> assertTrue(gate.condition.awaitUntil(new Date(Long.MAX_VALUE))));
    List<Running<?>> waiters =
        waits.stream()
            .<Running<?>>map(
                wait ->
                    Locks.startWaiting(
                        () -> {
                          long key = Long.MIN_VALUE + ((long) waits.indexOf(wait) << 40);
                          gate.acquire(key);
                          wait.run();
                          assertTrue(gate.release(key));
                        }))
            .toList();
    gate.acquire(WIDE);
    assertEquals(
        waiters.stream().map(Running::thread).toList(),
        List.copyOf(gate.getWaitingThreads(gate.condition)));
    gate.condition.signal();
    assertEquals(waits.size() - 1, gate.getWaitQueueLength(gate.condition));
    assertTrue(gate.hasWaiters(gate.condition));
    gate.condition.signalAll();
    assertFalse(gate.hasWaiters(gate.condition));
    gate.release(WIDE);
    waiters.forEach(Running::join);
  }

  @Test
  void aWaitThatTimesOutHasItsStateBack() throws InterruptedException {
    gate.setState(WIDE);
    assertFalse(gate.condition.await(1, NANOSECONDS));
    assertEquals(WIDE, gate.getState());
  }

  @Test
  void inspectingAConditionChecksItAndTheCaller() {
    assertThrows(NullPointerException.class, () -> gate.owns(null));
    assertThrows(NullPointerException.class, () -> gate.hasWaiters(null));
    assertThrows(IllegalArgumentException.class, () -> gate.hasWaiters(new Gate().condition));
    assertThrows(IllegalMonitorStateException.class, () -> gate.hasWaiters(gate.condition));
  }

  @Test
  void serializationKeepsTheStateAndDropsTheWaiters() throws InterruptedException {
    gate.acquire(WIDE);
    Running<?> waiter = Locks.startWaiting(() -> gate.acquire(WIDE));
    Gate copy = Serialization.roundTrip(gate);
    gate.release(WIDE);
    waiter.join();
    assertFalse(copy.hasQueuedThreads());
    assertTrue(copy.owns(copy.condition));
    assertFalse(copy.owns(gate.condition));
    assertFalse(copy.condition.await(1, NANOSECONDS));
    assertEquals(WIDE, copy.getState());
  }
}
