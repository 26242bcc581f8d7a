package org.heddle.locks;

import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** A lock such as a user might build on {@link AbstractQueuedSynchronizer}, and errors in it. */
// The holds outlast each op, and each wait is meant to end once.
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
final class MutexScenarios {
  private MutexScenarios() {}

  /** Neither fair nor reentrant. The state is 1 while it is held. */
  static final class Mutex extends AbstractQueuedSynchronizer implements Lock {
    private static final long serialVersionUID = 1L;

    final ConditionObject condition = new ConditionObject();

    @Override
    protected boolean tryAcquire(int unused) {
      if (!compareAndSetState(0, 1)) {
        return false;
      }
      setExclusiveOwnerThread(Thread.currentThread());
      return true;
    }

    @Override
    protected boolean tryRelease(int unused) {
      if (!isHeldExclusively()) {
        throw new IllegalMonitorStateException();
      }
      setExclusiveOwnerThread(null);
      setState(0);
      return true;
    }

    @Override
    protected boolean isHeldExclusively() {
      return getExclusiveOwnerThread() == Thread.currentThread();
    }

    @Override
    public void lock() {
      acquire(1);
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      acquireInterruptibly(1);
    }

    @Override
    public boolean tryLock() {
      return tryAcquire(1);
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return tryAcquireNanos(1, unit.toNanos(time));
    }

    @Override
    public void unlock() {
      release(1);
    }

    @Override
    public Condition newCondition() {
      return new ConditionObject();
    }
  }

  /** An error comes out of park while a signal is on its way to the thread. */
  static Check survivesErrorInAwait() {
    Op<Mutex> lock = Op.run("lock()", mutex -> mutex.lock());
    Op<Mutex> unlock = Op.run("unlock()", mutex -> mutex.unlock());
    Op<Mutex> unlockIfHeld =
        Op.of("unlock() if held", mutex -> mutex.isHeldExclusively() && mutex.release(1));
    Op<Mutex> signal = Op.run("signal()", mutex -> mutex.condition.signal());
    Op<Mutex> await = Op.run("await()", mutex -> mutex.condition.await());
    Op<Mutex> doom =
        Op.run("make park throw", mutex -> Threads.failNextPark(new StackOverflowError()));
    Op<Mutex> glance =
        Op.<Mutex>of("awaitNanos(0)", mutex -> mutex.condition.awaitNanos(0))
            .catching(StackOverflowError.class);
    Op<Mutex> relay =
        Op.<Mutex>run(
                "await(), signal()",
                mutex -> {
                  mutex.condition.await();
                  mutex.condition.signal();
                })
            .catching(StackOverflowError.class);
    return Interleavings.of(
        scenario("taking the lock back throws while a signal moves the waiter")
            .thread(lock, doom, race(), glance, unlockIfHeld)
            .thread(lock, signal, unlock)
            .reaching("Waiter.abandon"),
        scenario("the same, with the signaller between taking the waiter and queueing it")
            .thread(lock, doom, glance.pausedAt("ConditionQueue.sleep"), unlockIfHeld)
            .thread(lock, race(), signal, unlock)
            .reaching("Waiter.abandon"),
        scenario("the longest waiter's park throws as it is signalled")
            .thread(lock, doom, relay.pausedAt("ConditionQueue.sleep"), unlock)
            .thread(lock, await, unlock, race())
            .thread(lock, signal, unlock)
            .reaching("ConditionQueue.recover"));
  }

  private static Scenario<Mutex> scenario(String title) {
    return Scenario.<Mutex>of(title, () -> new Mutex())
        .expect(
            "the lock is free, and nobody is left queued",
            (mutex, history) -> mutex.getState() == 0 && !mutex.hasQueuedThreads());
  }
}
