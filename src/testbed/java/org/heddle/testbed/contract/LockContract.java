package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.contract.LockAttempt.CANCELLABLE;
import static org.heddle.testbed.contract.LockAttempt.EACH_METHOD;
import static org.heddle.testbed.contract.LockAttempt.INTERRUPTIBLE;
import static org.heddle.testbed.contract.LockAttempt.PATIENT;
import static org.heddle.testbed.contract.LockAttempt.TIMED;
import static org.heddle.testbed.contract.LockAttempt.TRY;
import static org.heddle.testbed.contract.LockOps.FIND_FREE;
import static org.heddle.testbed.contract.LockOps.LOCK;
import static org.heddle.testbed.contract.LockOps.RELOCK;
import static org.heddle.testbed.contract.LockOps.STRAY_UNLOCK;
import static org.heddle.testbed.contract.LockOps.UNLOCK;
import static org.heddle.testbed.contract.LockOps.UNLOCK_INNER;
import static org.heddle.testbed.contract.LockOps.VISIT;
import static org.heddle.testbed.contract.LockOps.grantsInOrder;
import static org.heddle.testbed.contract.LockOps.join;
import static org.heddle.testbed.contract.LockOps.take;
import static org.heddle.testbed.contract.LockOps.visit;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.heddle.stress.LockStress;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;

/**
 * The contract {@code lock}: what a {@link Lock} can be checked for. Any lock should pass {@link
 * #excludes}, {@link #handsOver} and {@link #survivesCancellation}. The interface leaves the rest
 * open, so each is for a lock that promises it.
 *
 * <p>Every scenario also fails if two threads are ever inside the critical section together.
 *
 * @param factory makes a free lock
 */
public record LockContract(Supplier<? extends Lock> factory) {
  /** Room for what an idle lock may keep once it has been contended, such as a dummy node. */
  static final int SLACK = 8;

  static final int ROUNDS = 200;

  /** The checks of this lock's conditions, for one whose timed waits are exact. */
  public ConditionContract conditions() {
    return new ConditionContract(factory, true);
  }

  /** Every pair of ways to acquire races for a free lock, and a newcomer races a hand-over. */
  public Check excludes() {
    List<Scenario<LockFixture>> scenarios = new ArrayList<>();
    scenarios.add(
        scenario("the lock is taken and kept during a tryLock")
            .thread(LOCK, join(2), UNLOCK)
            .thread(visit(TRY)));
    scenarios.add(
        scenario("the lock is taken twice during a tryLock")
            .thread(VISIT, LOCK, join(2), UNLOCK)
            .thread(visit(TRY)));
    for (int i = 0; i < EACH_METHOD.size(); i++) {
      LockAttempt first = EACH_METHOD.get(i);
      for (LockAttempt second : EACH_METHOD.subList(i, EACH_METHOD.size())) {
        scenarios.add(
            scenario(first.name() + " against " + second.name())
                .thread(first.role(), List.of(visit(first)))
                .thread(second.role(), List.of(visit(second))));
      }
    }

    Scenario<LockFixture> handOver =
        held("a newcomer arrives as the lock is handed over").thread(VISIT, race());
    scenarios.add(handOver.thread(visit(TRY)));
    return Interleavings.of(scenarios)
        .deepAlso(
            handOver.thread(VISIT),
            handOver.thread(visit(TIMED)),
            handOver.interruptibleThread(visit(INTERRUPTIBLE)));
  }

  /** On real threads, each holder sees the plain writes of the one before. */
  public Check excludesOnRealThreads() {
    return StressCheck.of(LockStress.Increments.class, factory);
  }

  /** An unlock lets a waiter in, whichever step of its wait the waiter has reached. */
  public Check handsOver() {
    return Interleavings.of(
        held("a thread arrives as the holder unlocks").thread(VISIT),
        held("a timed waiter arrives as the holder unlocks").thread(take(PATIENT), UNLOCK),
        scenario("the holder unlocks and comes straight back")
            .thread(LOCK, race(), UNLOCK, VISIT)
            .thread(VISIT, race()),
        held("two threads wait").thread(VISIT, race()).thread(VISIT, race()),
        held("a tryLock fails as a waiter arrives").thread(visit(TRY)).thread(VISIT));
  }

  /** The lock is passed on along three waiters. */
  public Check handsOverToThree() {
    return Interleavings.of(
            held("three threads wait")
                .thread(VISIT, race())
                .thread(VISIT, race())
                .thread(VISIT, race()))
        .preemptions(1);
  }

  /** A waiter that gives up does return, holds up nobody, and loses no interrupt. */
  public Check survivesCancellation() {
    List<Scenario<LockFixture>> scenarios = new ArrayList<>();
    scenarios.add(
        held("lock() is interrupted, and waits on").interruptibleThread(orInterrupted(VISIT)));
    scenarios.add(
        scenario("a waiter times out while the lock stays held")
            .thread(LOCK, race(), join(2), UNLOCK)
            .thread(visit(TIMED)));
    scenarios.add(
        scenario("a waiter is interrupted while the lock stays held")
            .thread(LOCK, race(), Threads.interrupt(2), join(2), UNLOCK)
            .thread(visit(INTERRUPTIBLE)));
    for (LockAttempt attempt : CANCELLABLE) {
      scenarios.add(
          held(attempt.name() + " gives up as it is chosen")
              .thread(attempt.role(), List.of(visit(attempt), race()))
              .thread(VISIT, race()));
    }
    return Interleavings.of(scenarios);
  }

  /** Once two waiters have given up together, the lock has forgotten both. */
  public Check forgetsCancelledWaiters() {
    List<Scenario<LockFixture>> scenarios =
        List.of(
            scenario("two waiters are interrupted together")
                .thread(
                    LOCK,
                    race(),
                    Threads.interrupt(2),
                    Threads.interrupt(3),
                    join(2),
                    join(3),
                    UNLOCK)
                .thread(visit(INTERRUPTIBLE), race())
                .thread(visit(INTERRUPTIBLE), race()),
            scenario("two waiters time out together")
                .thread(LOCK, race(), join(2), join(3), UNLOCK)
                .thread(visit(TIMED), race())
                .thread(visit(TIMED), race()));
    return Interleavings.of(scenarios.stream().map(LockContract::expectingNoTrace).toList());
  }

  /** Timed waits that fail do not make the lock grow. */
  public Check failedWaitsRetainNothing() {
    return new PlainCheck(
        "time out on a held lock",
        ROUNDS,
        rounds -> {
          Lock lock = factory.get();
          Thread holder = new Thread(lock::lock);
          holder.start();
          holder.join();
          int before = Heap.count(lock);
          for (int i = 0; i < rounds; i++) {
            assertFalse(lock.tryLock(10_000, NANOSECONDS), "a held lock was granted");
            requireNoGrowth(lock, before);
          }
        });
  }

  /** The holder may lock again, and others stay out until it has given up every hold. */
  public Check reenters() {
    Scenario<LockFixture> nested =
        scenario("two threads nest their holds")
            .thread(LOCK, RELOCK, UNLOCK_INNER, UNLOCK)
            .thread(LOCK, RELOCK, UNLOCK_INNER, UNLOCK);
    return Interleavings.of(
            nested,
            scenario("the holder locks again ahead of a waiter")
                .thread(LOCK, race(), RELOCK, UNLOCK_INNER, UNLOCK)
                .thread(VISIT, race())
                .thread(visit(TRY)))
        .deepAlso(nested.thread(VISIT));
  }

  /** Callers of {@code lock()} are served in the order in which they began to wait. */
  public Check grantsInArrivalOrder() {
    return Interleavings.of(
        overtaking(LOCK),
        scenario("two threads wait, and the holder comes back")
            .thread(LOCK, race(), UNLOCK, LOCK, UNLOCK)
            .thread(LOCK, UNLOCK, race())
            .thread(LOCK, UNLOCK, race())
            .expect(grantsInOrder(1, 2, 3, 1)));
  }

  /** Timed and interruptible callers do not overtake a thread that waits in {@code lock()}. */
  public Check cancellableCallersDoNotOvertake() {
    return Interleavings.of(overtaking(take(PATIENT)), overtaking(take(INTERRUPTIBLE)))
        .deepAlso(overtaking(take(PATIENT)).thread(visit(TIMED)));
  }

  /** An unlock by a thread that lacks the lock throws, and disturbs neither holder nor waiter. */
  public Check refusesStrayUnlock() {
    return Interleavings.of(held("a stranger unlocks").thread(VISIT, race()).thread(STRAY_UNLOCK));
  }

  /** A waiter whose {@code park} throws an error holds up nobody. */
  public Check survivesErrorInWait() {
    Op<LockFixture> doom =
        Op.run("make park throw", fixture -> Threads.failNextPark(new StackOverflowError()));
    Op<LockFixture> doomed = VISIT.catching(StackOverflowError.class);
    return Interleavings.of(
            scenario("a wait throws, another thread queues, and the holder unlocks")
                .thread(LOCK, race(), UNLOCK)
                .thread(doom, doomed, race())
                .thread(VISIT))
        .deepAlso(held("a wait throws at any moment").thread(doom, race(), doomed).thread(VISIT));
  }

  /** Each way to acquire works when there is no other thread. */
  public OneThreadCheck worksOnOneThread() {
    return new PlainCheck(
            "lock and unlock in each way",
            2,
            rounds -> {
              Lock lock = factory.get();
              for (int i = 0; i < rounds; i++) {
                for (LockAttempt attempt : EACH_METHOD) {
                  assertTrue(attempt.call().acquire(lock), attempt.name() + " fails");
                  lock.unlock();
                }
              }
            })
        .onOneThread();
  }

  /**
   * For each method that acquires, by its signature, a scenario in which one thread does so twice.
   */
  public Map<String, Scenario<?>> eachWayAlone() {
    Map<String, Scenario<?>> scenarios = new LinkedHashMap<>();
    for (LockAttempt attempt : EACH_METHOD) {
      scenarios.put(
          attempt.method(),
          Scenario.<LockFixture>of(
                  attempt.name() + " on one thread", () -> new LockFixture(factory.get()))
              .thread(take(attempt), UNLOCK, take(attempt), UNLOCK)
              .withSteadyClock());
    }
    return scenarios;
  }

  /** Threads come back for the lock, or three come at once, in the one way that every lock has. */
  public Check excludesByLockAlone() {
    return Interleavings.of(
        scenario("two threads lock twice").thread(VISIT, VISIT).thread(VISIT, VISIT),
        scenario("three threads lock").thread(VISIT).thread(VISIT).thread(VISIT));
  }

  static void requireNoGrowth(Object root, int before) {
    int now = Heap.count(root);
    assertTrue(now <= before + SLACK, "it has grown from " + before + " to " + now + " objects");
  }

  private static Scenario<LockFixture> expectingNoTrace(Scenario<LockFixture> scenario) {
    return scenario.expect(
        "the lock refers to neither waiter",
        (fixture, history) ->
            !Heap.retains(fixture.lock, Threads.get(2))
                && !Heap.retains(fixture.lock, Threads.get(3)));
  }

  private Scenario<LockFixture> overtaking(Op<LockFixture> comeBack) {
    return scenario("a thread waits, and the holder comes back by " + comeBack.name())
        .thread(LOCK, race(), UNLOCK, comeBack, UNLOCK)
        .thread(LOCK, UNLOCK, race())
        .expect(grantsInOrder(1, 2, 1));
  }

  /** A scenario whose first thread holds the lock when the race begins, and unlocks it. */
  private Scenario<LockFixture> held(String title) {
    return scenario(title).thread(LOCK, race(), UNLOCK);
  }

  private Scenario<LockFixture> scenario(String title) {
    return Scenario.<LockFixture>of(title, () -> new LockFixture(factory.get())).after(FIND_FREE);
  }
}
