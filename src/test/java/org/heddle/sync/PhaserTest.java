package org.heddle.sync;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

/** What cannot be tried on the JDK's phaser too. */
class PhaserTest {
  @Test
  void thePhaseWrapsRoundToZero() {
    Phaser root = new Phaser(1, Integer.MAX_VALUE - 1, 1);
    Phaser child = new Phaser(root, 1);
    assertEquals(Integer.MAX_VALUE - 1, root.arrive());
    assertEquals(Integer.MAX_VALUE, child.arriveAndAwaitAdvance());
    Running<Integer> waiter = Threads.call(child::arriveAndAwaitAdvance).awaitBlocked();
    assertEquals(0, root.arriveAndAwaitAdvance());
    assertEquals(0, waiter.join());
    assertFalse(child.isTerminated());
    assertEquals(0, child.arrive());
  }

  @Test
  void terminatesInTheLastPhaseAndAfterIt() {
    Phaser forced = new Phaser(1, Integer.MAX_VALUE, 1);
    forced.forceTermination();
    assertEquals(-1, forced.getPhase());
    Phaser left = new Phaser(1, Integer.MAX_VALUE, 1);
    assertEquals(Integer.MAX_VALUE, left.arriveAndDeregister());
    assertEquals(Integer.MIN_VALUE, left.getPhase());
  }

  @Test
  void anOnAdvanceThatThrowsTerminatesItInThatPhase() {
    var failure = new StackOverflowError();
    Phaser root =
        new Phaser(1) {
          @Override
          protected boolean onAdvance(int phase, int registeredParties) {
            throw failure;
          }
        };
    Phaser child = new Phaser(root, 1);
    Running<Integer> waiter = Threads.call(root::arriveAndAwaitAdvance).awaitBlocked();
    assertSame(failure, assertThrows(StackOverflowError.class, child::arrive));
    assertEquals(Integer.MIN_VALUE, waiter.join());
    assertEquals(Integer.MIN_VALUE, child.register());
  }

  @Test
  void keepsNoWaiterThatGaveUpBetweenOthers() {
    Phaser phaser = new Phaser(1);
    Running<Integer> oldest = Threads.call(() -> phaser.awaitAdvance(0)).awaitBlocked();
    Running<?> newest = startImpatient(phaser);
    int before = Heap.count(phaser);
    for (int round = 0; round < 40; round++) {
      assertThrows(
          TimeoutException.class, () -> phaser.awaitAdvanceInterruptibly(0, 200_000, NANOSECONDS));
      Running<?> middle = newest;
      newest = startImpatient(phaser);
      middle.interrupt();
      middle.join();
    }
    assertEquals(before, Heap.count(phaser));
    newest.interrupt();
    newest.join();
    phaser.arrive();
    assertEquals(1, oldest.join());
    assertEquals(Heap.count(new Phaser()), Heap.count(phaser));
  }

  private static Running<?> startImpatient(Phaser phaser) {
    return Threads.start(
            () ->
                assertThrows(InterruptedException.class, () -> phaser.awaitAdvanceInterruptibly(0)))
        .awaitBlocked();
  }

  /** The JDK's phaser can hang here, when a thread registers on a child that is being emptied. */
  @Test
  void losesNoPartyWhenManyComeAndGoAtOnce() {
    Phaser root = new Phaser(1);
    Phaser child = new Phaser(root);
    Threads.runTogether(
        4,
        index -> {
          Phaser tier = index % 2 == 0 ? root : child;
          for (int round = 0; round < 20_000; round++) {
            assertEquals(0, tier.register());
            assertEquals(0, tier.arriveAndDeregister());
          }
        });
    assertEquals(0, child.getRegisteredParties());
    assertEquals(1, root.getUnarrivedParties());
  }

  @Test
  void aParentDoesNotKeepItsChildren() {
    Phaser root = new Phaser();
    Phaser child = new Phaser(root);
    child.register();
    assertFalse(Heap.retains(root, child));
  }

  @Test
  void theMostNegativeTimeoutIsOverAtOnce() {
    assertThrows(
        TimeoutException.class,
        () -> new Phaser(1).awaitAdvanceInterruptibly(0, Long.MIN_VALUE, NANOSECONDS));
  }

  @Test
  void aThreadDumpNamesTheRoot() {
    Phaser root = new Phaser(1);
    Running<Integer> waiter = Threads.call(() -> new Phaser(root).awaitAdvance(0)).awaitBlocked();
    assertSame(root, LockSupport.getBlocker(waiter.thread()));
    root.arrive();
    assertEquals(1, waiter.join());
  }

  @Test
  void everyKindOfWaitLetsAPoolRunMorePartiesThanWorkers() throws Exception {
    Phaser root = new Phaser(2);
    Phaser child = new Phaser(root, 1);
    child.arrive();
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      List<Future<Integer>> waiters = new ArrayList<>();
      for (Callable<Integer> wait :
          List.<Callable<Integer>>of(
              root::arriveAndAwaitAdvance,
              child::register,
              () -> child.awaitAdvance(0),
              () -> root.awaitAdvanceInterruptibly(0),
              () -> root.awaitAdvanceInterruptibly(0, 5, MINUTES))) {
        var started = new java.util.concurrent.CountDownLatch(1);
        waiters.add(
            pool.submit(
                () -> {
                  started.countDown();
                  return wait.call();
                }));
        assertTrue(started.await(1, MINUTES));
      }
      assertEquals(0, pool.submit(root::arrive).get(1, MINUTES));
      for (Future<Integer> waiter : waiters) {
        assertEquals(1, waiter.get(1, MINUTES));
      }
    } finally {
      root.forceTermination();
      pool.shutdownNow();
    }
  }

  @Test
  void aWaitThatCanHaveNoSpareIsRejectedAndItsArrivalCounts() throws Exception {
    var factory = ForkJoinPool.defaultForkJoinWorkerThreadFactory;
    ForkJoinPool pool = new ForkJoinPool(1, factory, null, false, 0, 1, 1, null, 1, MINUTES);
    Phaser phaser = new Phaser(2);
    var keptInterrupt =
        new java.util.concurrent.FutureTask<Boolean>(
            () -> {
              Thread.currentThread().interrupt();
              assertThrows(RejectedExecutionException.class, phaser::arriveAndAwaitAdvance);
              return Thread.interrupted();
            });
    try {
      pool.execute(keptInterrupt);
      assertTrue(keptInterrupt.get(1, MINUTES));
      assertEquals(1, phaser.arriveAndAwaitAdvance());
    } finally {
      phaser.forceTermination();
      pool.shutdownNow();
    }
  }
}
