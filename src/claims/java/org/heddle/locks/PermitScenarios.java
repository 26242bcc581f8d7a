package org.heddle.locks;

import static org.heddle.testbed.scenario.Op.race;

import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.contract.Interrupts;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * Scenarios for one mode of a queued synchronizer, through a subclass such as a user might write.
 */
record PermitScenarios(boolean shared, Supplier<Permits> factory) {
  /** A count of permits, at first zero, that any thread may add to or take from in either mode. */
  interface Permits {
    /** A request for this many throws once it finds a permit. */
    int POISON = -1;

    void acquire(int wanted);

    void acquireShared(int wanted);

    void acquireInterruptibly(int wanted) throws InterruptedException;

    void acquireSharedInterruptibly(int wanted) throws InterruptedException;

    boolean tryAcquireNanos(int wanted, long nanos) throws InterruptedException;

    boolean tryAcquireSharedNanos(int wanted, long nanos) throws InterruptedException;

    boolean release(int added);

    boolean releaseShared(int added);

    /** Whether no permit is left, and nobody is queued. */
    boolean isIdle();
  }

  /** The permits on {@link AbstractQueuedSynchronizer}. */
  static final class IntPermits extends AbstractQueuedSynchronizer implements Permits {
    private static final long serialVersionUID = 1L;

    /** Whether the last thread to acquire exclusively is recorded as the owner. */
    private final boolean recordsOwner;

    IntPermits(boolean recordsOwner) {
      this.recordsOwner = recordsOwner;
    }

    @Override
    public boolean isIdle() {
      return getState() == 0 && !hasQueuedThreads();
    }

    @Override
    protected int tryAcquireShared(int wanted) {
      while (true) {
        int free = getState();
        if (wanted == POISON && free > 0) {
          throw new IllegalStateException("the subclass fails");
        }
        if (wanted == POISON || free < wanted) {
          return -1;
        }
        if (compareAndSetState(free, free - wanted)) {
          return free - wanted;
        }
      }
    }

    @Override
    protected boolean tryReleaseShared(int added) {
      while (true) {
        int free = getState();
        if (compareAndSetState(free, free + added)) {
          return true;
        }
      }
    }

    @Override
    protected boolean tryAcquire(int wanted) {
      boolean acquired = tryAcquireShared(wanted) >= 0;
      if (acquired && recordsOwner) {
        recordOwner(Thread.currentThread());
      }
      return acquired;
    }

    /** Two threads may hold a permit each, so the plain field needs a guard. */
    private synchronized void recordOwner(Thread owner) {
      setExclusiveOwnerThread(owner);
    }

    @Override
    protected boolean tryRelease(int added) {
      return tryReleaseShared(added);
    }
  }

  /** Releases race waiters that arrive, waiters that acquire, and waiters that give up. */
  Check losesNoWakeUp() {
    Op<Permits> timed = passingOn("acquire(soon)", it -> acquireSoon(it));
    Op<Permits> interruptible =
        passingOn("acquireInterruptibly()", it -> acquireInterruptibly(it))
            .catching(InterruptedException.class);
    Scenario<Permits> twoWaiters =
        scenario("two releases, while the first waiter leaves the queue")
            .thread(acquire(1), race())
            .thread(acquire(1), race());
    return Interleavings.of(
            scenario("a release against an arrival").thread(acquire(1)).thread(release()),
            scenario("a waiter is woken too soon")
                .thread(acquire(2), race())
                .thread(release(), release())
                .reaching("Waiter.rearm"),
            twoWaiters.thread(release(), release()),
            scenario("the first waiter times out as it is chosen")
                .thread(timed, race())
                .thread(acquire(1), race())
                .thread(release())
                .reaching("WaitQueue.cancel"),
            scenario("the first waiter is interrupted as it is chosen")
                .interruptibleThread(interruptible, race())
                .thread(acquire(1), race())
                .thread(release())
                .reaching("WaitQueue.cancel"))
        .deepAlso(twoWaiters.thread(release()).thread(release()));
  }

  /** A wake-up is passed along three waiters. */
  Check wakesThree() {
    return Interleavings.of(
            scenario("three releases for three waiters")
                .thread(acquire(1), race())
                .thread(acquire(1), race())
                .thread(acquire(1), race())
                .thread(release(), release(), release()))
        .preemptions(1);
  }

  /** The subclass throws on behalf of the first waiter, which has just been woken. */
  Check survivesThrowingSubclass() {
    return Interleavings.of(
        scenario("the first waiter's attempt throws")
            .thread(acquire(Permits.POISON).catching(IllegalStateException.class), race())
            .thread(acquire(1), race())
            .thread(release())
            .reaching("Waiter.abandon"));
  }

  /** The subclass throws on behalf of a waiter that has put an interrupt aside in order to park. */
  Check keepsInterruptOfThrowingWaiter() {
    Op.Body<? super Permits> poisoned = acquire(Permits.POISON).body();
    Op<Permits> fails =
        Op.run(
            "an acquire whose attempt throws",
            it -> {
              try {
                poisoned.apply(it);
              } catch (IllegalStateException expected) {
                return;
              }
              throw new AssertionError("the subclass's exception is lost");
            });
    return Interleavings.of(
        scenario("a waiter is interrupted, and later its attempt throws")
            .thread(Interrupts.keptBy(fails), acquire(1), race())
            .thread(Threads.interrupt(1), release())
            .reaching("Waiter.abandon"));
  }

  /** A waiter takes its permit and leaves one over, for a later request. */
  Check servesWaiterWithPermitsToSpare() {
    Op<Permits> releaseTwo = Op.of("releaseShared(2)", it -> it.releaseShared(2));
    Op<Permits> join = Op.run("join T2", it -> Threads.get(2).join());
    Scenario<Permits> one =
        scenario("two permits for a waiter that wants one")
            .thread(releaseTwo, join, acquire(1))
            .thread(acquire(1), race());
    return Interleavings.of(one).deepAlso(one.thread(release(), acquire(1)));
  }

  /** Short timed requests that cannot succeed leave the queue together. */
  Check timeOutTogether() {
    Op<Permits> timed = Op.of("acquire(soon)", it -> acquireSoon(it));
    Scenario<Permits> two = scenario("requests time out together").thread(timed).thread(timed);
    return Interleavings.of(two.reaching("WaitQueue.cancel")).deepAlso(two.thread(timed));
  }

  private boolean acquireSoon(Permits permits) throws InterruptedException {
    return Deadlines.kept(
        Threads.SOON,
        () ->
            shared
                ? permits.tryAcquireSharedNanos(1, Threads.SOON)
                : permits.tryAcquireNanos(1, Threads.SOON));
  }

  private interface Attempt {
    boolean acquire(Permits permits) throws InterruptedException;
  }

  /** Makes the attempt, and gives the permit back if it got one. */
  private Op<Permits> passingOn(String name, Attempt attempt) {
    return Op.of(name + ", release()", it -> attempt.acquire(it) && release(it));
  }

  private Op<Permits> acquire(int wanted) {
    return shared
        ? Op.run("acquireShared(" + wanted + ")", it -> it.acquireShared(wanted))
        : Op.run("acquire(" + wanted + ")", it -> it.acquire(wanted));
  }

  private boolean acquireInterruptibly(Permits permits) throws InterruptedException {
    if (shared) {
      permits.acquireSharedInterruptibly(1);
    } else {
      permits.acquireInterruptibly(1);
    }
    return true;
  }

  private Op<Permits> release() {
    return Op.of(shared ? "releaseShared(1)" : "release(1)", it -> release(it));
  }

  private boolean release(Permits permits) {
    return shared ? permits.releaseShared(1) : permits.release(1);
  }

  private Scenario<Permits> scenario(String title) {
    return Scenario.<Permits>of(title, factory)
        .expect("every permit is taken, and nobody is left queued", (it, history) -> it.isIdle());
  }
}
