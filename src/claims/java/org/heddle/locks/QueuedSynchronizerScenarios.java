package org.heddle.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.List;
import org.heddle.sync.Semaphore;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * The runs of {@link AbstractQueuedSynchronizer} that its model must follow. The model has the
 * rules of a lock and of a semaphore, and lets only its thread {@code a} give up.
 */
final class QueuedSynchronizerScenarios {
  /** The model may start either way, so the name of each op that acquires tells it which. */
  private enum Policy {
    UNFAIR,
    FAIR
  }

  private static final Op<ReentrantLock> UNLOCK = Op.run("unlock()", lock -> lock.unlock());
  private static final Op<ReentrantLock> UNLOCK_IF_HELD =
      Op.run(
          "unlockIfHeld()",
          lock -> {
            if (lock.isHeldByCurrentThread()) {
              lock.unlock();
            }
          });
  private static final Op<Semaphore> RELEASE = Op.run("release()", permits -> permits.release());

  private QueuedSynchronizerScenarios() {}

  static Conformance conformance() {
    List<Scenario<ReentrantLock>> exclusive = new ArrayList<>();
    List<Scenario<Semaphore>> shared = new ArrayList<>();
    for (Policy policy : Policy.values()) {
      exclusive.addAll(exclusive(policy));
      shared.addAll(shared(policy));
    }
    return Conformance.to("QueuedSynchronizer")
        .within("Exclusive", List.of("b", "a", "c"), exclusive)
        .within("Shared", List.of("a", "b", "r"), shared);
  }

  private static List<Scenario<ReentrantLock>> exclusive(Policy policy) {
    Op<ReentrantLock> take = Op.run("lock(" + policy + ")", lock -> lock.lock());
    Op<ReentrantLock> timed =
        Op.of("tryLock(" + policy + ", 1 s)", lock -> lock.tryLock(Threads.SOON, NANOSECONDS));
    return List.of(
        lock("two threads arrive together", policy).thread(take, UNLOCK).thread(take, UNLOCK),
        lock("a newcomer meets a waiter that is being woken", policy)
            .thread(take, race(), UNLOCK)
            .thread(take, race(), UNLOCK)
            .thread(take, UNLOCK),
        lock("the first waiter times out", policy)
            .thread(take, race(), UNLOCK)
            .thread(timed, race(), UNLOCK_IF_HELD)
            .thread(take, race(), UNLOCK),
        lock("a thread is interrupted", policy)
            .thread(take, race(), UNLOCK)
            .interruptibleThread(timed.catching(InterruptedException.class), UNLOCK_IF_HELD));
  }

  private static List<Scenario<Semaphore>> shared(Policy policy) {
    Op<Semaphore> take = Op.run("acquire(" + policy + ")", permits -> permits.acquire());
    Op<Semaphore> timed =
        Op.of(
            "tryAcquire(" + policy + ", 1 s)",
            permits -> permits.tryAcquire(Threads.SOON, NANOSECONDS));
    return List.of(
        semaphore("a newcomer meets a waiter that is being woken", policy)
            .thread(take, race())
            .thread(take)
            .thread(RELEASE, RELEASE),
        semaphore("the first waiter times out, or passes the wake-up on", policy)
            .thread(timed, race())
            .thread(take, race())
            .thread(RELEASE, RELEASE));
  }

  private static Scenario<ReentrantLock> lock(String title, Policy policy) {
    return Scenario.of(title, () -> new ReentrantLock(policy == Policy.FAIR));
  }

  private static Scenario<Semaphore> semaphore(String title, Policy policy) {
    return Scenario.of(title, () -> new Semaphore(0, policy == Policy.FAIR));
  }
}
