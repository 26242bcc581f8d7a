package org.heddle.sync;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.heddle.sync.Implementation.AnyPhaser;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What Heddle's phaser and the JDK's both do. */
class PhaserContractTest {
  private static final int LIMIT = 65_535;
  private static final int TERMINATED = Integer.MIN_VALUE;

  @ParameterizedTest
  @EnumSource
  void holdsNoMorePartiesThanItsLimit(Implementation kind) {
    assertThrows(IllegalArgumentException.class, () -> kind.phaser(-1));
    assertThrows(IllegalArgumentException.class, () -> kind.phaser(LIMIT + 1));
    AnyPhaser full = kind.phaser(LIMIT);
    AnyPhaser child = kind.child(full, 0);
    assertThrows(IllegalStateException.class, full::register);
    assertThrows(IllegalStateException.class, () -> full.bulkRegister(Integer.MAX_VALUE));
    assertThrows(IllegalStateException.class, child::register);
    assertThrows(IllegalStateException.class, () -> kind.child(full, 1));
    assertEquals(0, child.getRegisteredParties());

    full.arriveAndDeregister();
    assertThrows(IllegalStateException.class, () -> child.bulkRegister(LIMIT + 1));
    assertEquals(0, child.bulkRegister(LIMIT));
    for (int party = 1; party < LIMIT; party++) {
      full.arrive();
      child.arrive();
    }
    assertEquals(LIMIT - 1, child.getArrivedParties());
    assertEquals(1, child.arriveAndAwaitAdvance());
    assertEquals(LIMIT, full.getUnarrivedParties());
  }

  @ParameterizedTest
  @EnumSource
  void knowsItsParentAndItsRoot(Implementation kind) {
    AnyPhaser root = kind.phaser(0);
    AnyPhaser child = kind.child(root, 0);
    AnyPhaser grandchild = kind.child(child, 3);
    assertNull(root.getParent());
    assertSame(root.target(), root.getRoot());
    assertSame(child.target(), grandchild.getParent());
    assertSame(root.target(), grandchild.getRoot());
    assertEquals(1, root.getRegisteredParties());
  }

  @ParameterizedTest
  @EnumSource
  void anEmptiedChildTakesAPartyAtOnce(Implementation kind) {
    AnyPhaser root = kind.phaser(0);
    kind.child(root, 1);
    AnyPhaser child = kind.child(root, 0);
    assertEquals(0, child.register());
    assertEquals(0, child.arriveAndDeregister());
    assertEquals(0, Threads.call(child::register).join());
  }

  @ParameterizedTest
  @EnumSource
  void aRegistrationDuringAnAdvanceJoinsTheNextPhase(Implementation kind) {
    var mayReturn = new Semaphore(0);
    AnyPhaser root =
        kind.phaser(
            1,
            (phase, parties) -> {
              mayReturn.acquireUninterruptibly();
              return false;
            });
    AnyPhaser child = kind.child(root, 0);
    Running<Integer> last = Threads.call(root::arrive).awaitBlocked();
    Running<Integer> atRoot = Threads.call(root::register).awaitBlocked();
    Running<Integer> atChild = Threads.call(child::register).awaitBlocked();
    Running<AnyPhaser> made = Threads.call(() -> kind.child(root, 2)).awaitBlocked();
    assertThrows(IllegalStateException.class, root::arrive);
    assertEquals(0, root.bulkRegister(0));
    mayReturn.release();
    assertEquals(List.of(0, 1, 1), List.of(last.join(), atRoot.join(), atChild.join()));
    assertEquals(2, made.join().getUnarrivedParties());
    assertEquals(4, root.getUnarrivedParties());
  }

  @ParameterizedTest
  @EnumSource
  void onAdvanceSeesTheEndingPhaseAndMayTerminate(Implementation kind) {
    List<String> seen = new ArrayList<>();
    var self = new AtomicReference<AnyPhaser>();
    self.set(
        kind.phaser(
            2,
            (phase, parties) -> {
              seen.add(phase + " " + parties + " " + self.get().getArrivedParties());
              return phase == 1;
            }));
    AnyPhaser phaser = self.get();
    phaser.arriveAndDeregister();
    phaser.arrive();
    Running<Integer> waiter = Threads.call(() -> phaser.awaitAdvance(1)).awaitBlocked();
    assertEquals(2, phaser.arriveAndAwaitAdvance());
    assertEquals(TERMINATED + 2, waiter.join());
    assertEquals(List.of("0 1 1", "1 1 1"), seen);
  }

  @ParameterizedTest
  @EnumSource
  void aTerminationInsideOnAdvanceStopsTheAdvance(Implementation kind) {
    var self = new AtomicReference<AnyPhaser>();
    self.set(
        kind.phaser(
            1,
            (phase, parties) -> {
              self.get().forceTermination();
              return false;
            }));
    assertEquals(TERMINATED, self.get().arriveAndAwaitAdvance());
  }

  @ParameterizedTest
  @EnumSource
  void terminationReleasesEveryKindOfWaiterInEveryTier(Implementation kind) {
    AnyPhaser root = kind.phaser(1);
    AnyPhaser child = kind.child(root, 1);
    List<Running<Integer>> waiters =
        List.of(
            Threads.call(child::arriveAndAwaitAdvance).awaitBlocked(),
            Threads.call(child::register).awaitBlocked(),
            Threads.call(() -> root.awaitAdvanceInterruptibly(0)).awaitBlocked(),
            Threads.call(() -> child.awaitAdvanceInterruptibly(0, Long.MAX_VALUE, DAYS))
                .awaitBlocked());
    child.forceTermination();
    waiters.forEach(waiter -> assertEquals(TERMINATED, waiter.join()));
    assertTrue(root.isTerminated());
    assertEquals(2, kind.child(root, 2).getRegisteredParties());
    assertEquals(2, root.getRegisteredParties());
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptEndsOnlyAnInterruptibleWait(Implementation kind) {
    AnyPhaser phaser = kind.phaser(2);
    Running<Boolean> deaf =
        Threads.call(() -> phaser.arriveAndAwaitAdvance() == 1 && Thread.interrupted())
            .awaitBlocked();
    Running<Boolean> heeding =
        Threads.call(
                () -> {
                  assertThrows(
                      InterruptedException.class, () -> phaser.awaitAdvanceInterruptibly(0));
                  return Thread.interrupted();
                })
            .awaitBlocked();
    deaf.interrupt();
    heeding.interrupt();
    assertFalse(heeding.join());
    assertFalse(deaf.isDone());
    phaser.arrive();
    assertTrue(deaf.join());
  }

  @ParameterizedTest
  @EnumSource
  void aPendingInterruptCountsOnlyIfThereIsSomethingToWaitFor(Implementation kind)
      throws Exception {
    AnyPhaser phaser = kind.phaser(1);
    Thread.currentThread().interrupt();
    assertEquals(0, phaser.awaitAdvanceInterruptibly(7));
    assertEquals(-7, phaser.awaitAdvanceInterruptibly(-7));
    assertEquals(-7, phaser.awaitAdvance(-7));
    assertThrows(InterruptedException.class, () -> phaser.awaitAdvanceInterruptibly(0, 0, DAYS));
    assertFalse(Thread.interrupted());
  }

  @ParameterizedTest
  @EnumSource
  void aTimeoutChangesNothing(Implementation kind) {
    AnyPhaser phaser = kind.phaser(2);
    phaser.arrive();
    assertThrows(
        TimeoutException.class, () -> phaser.awaitAdvanceInterruptibly(0, 1, MILLISECONDS));
    assertThrows(
        TimeoutException.class, () -> phaser.awaitAdvanceInterruptibly(0, -1, NANOSECONDS));
    assertThrows(NullPointerException.class, () -> phaser.awaitAdvanceInterruptibly(-1, 1, null));
    assertEquals(1, phaser.arriveAndAwaitAdvance());
  }

  @ParameterizedTest
  @EnumSource
  void aStrayUnparkReleasesNobody(Implementation kind) {
    AnyPhaser phaser = kind.phaser(1);
    Running<Integer> waiter = Threads.call(() -> phaser.awaitAdvance(0)).awaitBlocked();
    LockSupport.unpark(waiter.thread());
    waiter.awaitBlocked();
    phaser.arrive();
    assertEquals(1, waiter.join());
  }

  @ParameterizedTest
  @EnumSource
  void keepsATreeInStepAsPartiesComeAndGo(Implementation kind) {
    int threads = 6;
    int phases = 300;
    var arrivals = new AtomicInteger();
    var early = new AtomicInteger();
    AnyPhaser root =
        kind.phaser(
            0,
            (phase, parties) -> {
              early.addAndGet(threads - arrivals.getAndSet(0));
              return false;
            });
    AnyPhaser branch = kind.child(root, 0);
    List<AnyPhaser> tiers = List.of(branch, kind.child(branch, 0), kind.child(root, 0));
    tiers.forEach(tier -> tier.bulkRegister(2));
    Threads.runTogether(
        threads,
        index -> {
          AnyPhaser visited = kind.child(root, 0);
          for (int phase = 0; phase < phases; phase++) {
            assertEquals(phase, visited.register());
            assertEquals(phase, visited.arriveAndDeregister());
            arrivals.incrementAndGet();
            assertEquals(phase + 1, tiers.get(index % 3).arriveAndAwaitAdvance());
          }
        });
    assertEquals(0, early.get());
    assertEquals(2, root.getRegisteredParties());
  }
}
