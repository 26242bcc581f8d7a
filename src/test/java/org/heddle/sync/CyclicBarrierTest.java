package org.heddle.sync;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

class CyclicBarrierTest {
  private int trips;

  private static Running<?> startDoomed(CyclicBarrier barrier) {
    return Threads.start(() -> assertThrows(BrokenBarrierException.class, barrier::await))
        .awaitBlocked();
  }

  @Test
  void needsAParty() {
    assertThrows(IllegalArgumentException.class, () -> new CyclicBarrier(0));
    assertEquals(1, new CyclicBarrier(1).getParties());
  }

  @Test
  void runsTheActionOnceAGenerationAndNumbersTheArrivals() {
    CyclicBarrier barrier = new CyclicBarrier(3, () -> trips++);
    AtomicInteger indexSum = new AtomicInteger();
    Threads.runTogether(
        3,
        index -> {
          for (int generation = 1; generation <= 200; generation++) {
            indexSum.addAndGet(1 << (index == 0 ? barrier.await(1, DAYS) : barrier.await()));
            assertEquals(generation, trips);
          }
        });
    assertEquals(200 * 0b111, indexSum.get());
  }

  @Test
  void aTimeoutBreaksItUntilItIsReset() throws Exception {
    CyclicBarrier barrier = new CyclicBarrier(3);
    Running<?> other = startDoomed(barrier);
    assertEquals(1, barrier.getNumberWaiting());
    assertThrows(TimeoutException.class, () -> barrier.await(1, MILLISECONDS));
    other.join();
    assertTrue(barrier.isBroken());
    assertEquals(0, barrier.getNumberWaiting());
    assertThrows(BrokenBarrierException.class, barrier::await);
    barrier.reset();
    Threads.runTogether(3, index -> barrier.await());
    assertFalse(barrier.isBroken());
  }

  @Test
  void anInterruptWhileWaitingBreaksIt() {
    CyclicBarrier barrier = new CyclicBarrier(3);
    Running<?> other = startDoomed(barrier);
    Running<?> victim =
        Threads.start(() -> assertThrows(InterruptedException.class, barrier::await))
            .awaitBlocked();
    victim.interrupt();
    victim.join();
    other.join();
  }

  @Test
  void arrivingInterruptedBreaksItEvenForTheLastParty() {
    CyclicBarrier barrier = new CyclicBarrier(2);
    Running<?> other = startDoomed(barrier);
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, barrier::await);
    other.join();
  }

  @Test
  void anInterruptDuringTheActionIsTooLateToBreakIt() throws Exception {
    AtomicReference<Thread> waiting = new AtomicReference<>();
    CyclicBarrier barrier =
        new CyclicBarrier(
            2,
            () -> {
              Thread thread = waiting.get();
              Object condition = LockSupport.getBlocker(thread);
              thread.interrupt();
              Threads.await(
                  "it leaves the condition",
                  () -> !condition.equals(LockSupport.getBlocker(thread)));
              Threads.awaitBlocked(thread);
            });
    Running<Boolean> other =
        Threads.call(() -> barrier.await() == 1 && Thread.interrupted()).awaitBlocked();
    waiting.set(other.thread());
    assertEquals(0, barrier.await());
    assertTrue(other.join());
    assertFalse(barrier.isBroken());
  }

  @Test
  void anActionThatThrowsBreaksIt() {
    CyclicBarrier barrier =
        new CyclicBarrier(
            2,
            () -> {
              throw new ArithmeticException();
            });
    Running<?> other = startDoomed(barrier);
    assertThrows(ArithmeticException.class, barrier::await);
    other.join();
    assertTrue(barrier.isBroken());
  }

  @Test
  void aResetFromTheActionBreaksItForEveryParty() {
    AtomicReference<CyclicBarrier> barrier = new AtomicReference<>();
    barrier.set(new CyclicBarrier(2, () -> barrier.get().reset()));
    Running<?> other = startDoomed(barrier.get());
    assertThrows(BrokenBarrierException.class, barrier.get()::await);
    other.join();
    assertFalse(barrier.get().isBroken());
  }
}
