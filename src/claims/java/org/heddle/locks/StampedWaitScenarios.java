package org.heddle.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.keptBy;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.scenario.Op.race;

import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios for the waiters of a {@link StampedLock}, beyond those of its views' contract. */
final class StampedWaitScenarios {
  /** A lock, and the stamp of the thread that holds it when the race begins. */
  private static final class Holder {
    final StampedLock lock = new StampedLock();
    long stamp;
  }

  private static final Op<Holder> WRITE_LOCK =
      Op.run("writeLock()", it -> it.stamp = it.lock.writeLock());
  private static final Op<Holder> READ_LOCK =
      Op.run("readLock()", it -> it.stamp = it.lock.readLock());
  private static final Op<Holder> UNLOCK = Op.run("unlock()", it -> it.lock.unlock(it.stamp));
  private static final Op<Holder> WRITE =
      Op.run("writeLock(), unlock()", it -> it.lock.unlock(it.lock.writeLock()));
  private static final Op<Holder> READ =
      Op.run("readLock(), unlock()", it -> it.lock.unlock(it.lock.readLock()));
  private static final Op<Holder> TIMED_WRITE =
      Op.of(
          "tryWriteLock(soon)",
          it -> Deadlines.kept(SOON, () -> it.lock.tryWriteLock(SOON, NANOSECONDS) != 0));
  private static final Op<Holder> TIMED_READ =
      Op.of(
          "tryReadLock(soon)",
          it -> Deadlines.kept(SOON, () -> it.lock.tryReadLock(SOON, NANOSECONDS) != 0));

  private StampedWaitScenarios() {}

  /** A hold ends by a conversion, or by the hand of a thread that lacks its stamp. */
  static Check everyEndOfAHoldWakes() {
    Op<Holder> downgrade =
        Op.run("tryConvertToReadLock()", it -> it.stamp = it.lock.tryConvertToReadLock(it.stamp));
    Op<Holder> letGo =
        Op.of(
            "tryConvertToOptimisticRead()",
            it -> it.lock.tryConvertToOptimisticRead(it.stamp) != 0);
    Op<Holder> endAnyWrite = Op.of("tryUnlockWrite()", it -> it.lock.tryUnlockWrite());
    Op<Holder> writeUnlessEnded =
        Op.of(
            "writeLock(), and unlock if it is still held",
            it -> {
              long stamp = it.lock.writeLock();
              if (!StampedLock.isWriteLockStamp(stamp)) {
                throw new AssertionError("it is given no write stamp");
              }
              return it.lock.tryConvertToOptimisticRead(stamp) != 0;
            });
    return Interleavings.of(
        scenario("a reader joins the writer that downgrades")
            .thread(WRITE_LOCK, race(), downgrade, join(2), UNLOCK)
            .thread(READ),
        scenario("a writer lets go for an optimistic read")
            .thread(WRITE_LOCK, race(), letGo)
            .thread(WRITE),
        scenario("a reader lets go for an optimistic read")
            .thread(READ_LOCK, race(), letGo)
            .thread(WRITE),
        scenario("another thread ends a write before its writer has left the queue")
            .thread(WRITE_LOCK, race(), UNLOCK, endAnyWrite)
            .thread(writeUnlessEnded, race())
            .thread(READ, race()),
        scenario("writeLock() is interrupted, and waits on")
            .thread(READ_LOCK, race(), UNLOCK)
            .interruptibleThread(keptBy(WRITE)));
  }

  /** The first reader stays until the second has been in, so only the writer can wake that one. */
  static Check readerJoinsOnceWriterGivesUp() {
    Op<Holder> interruptible =
        orInterrupted(Op.run("writeLockInterruptibly()", it -> it.lock.writeLockInterruptibly()));
    return Interleavings.of(
        scenario("a writer times out between two readers")
            .thread(READ_LOCK, race(), join(2), join(3), UNLOCK)
            .thread(TIMED_WRITE, race())
            .thread(READ, race()),
        scenario("a writer is interrupted between two readers")
            .thread(READ_LOCK, race(), Threads.interrupt(2), join(2), join(3), UNLOCK)
            .thread(interruptible, race())
            .thread(READ, race()));
  }

  /** Short timed calls of both kinds leave the queue together. */
  static Check timeOutTogether() {
    Scenario<Holder> two =
        scenario("timed calls fail together")
            .before(WRITE_LOCK)
            .thread(TIMED_WRITE)
            .thread(TIMED_READ)
            .after(UNLOCK);
    return Interleavings.of(two.reaching("WaitQueue.cancel")).deepAlso(two.thread(TIMED_WRITE));
  }

  /** An error comes out of park, and a thread of the other kind queues behind the victim. */
  static Check survivesErrorInWait() {
    Op<Holder> doom =
        Op.run("make park throw", it -> Threads.failNextPark(new OutOfMemoryError("injected")));
    return Interleavings.of(
        scenario("a writer's wait throws")
            .thread(READ_LOCK, race(), UNLOCK)
            .thread(doom, WRITE.catching(OutOfMemoryError.class), race())
            .thread(READ),
        scenario("a reader's wait throws")
            .thread(WRITE_LOCK, race(), UNLOCK)
            .thread(doom, READ.catching(OutOfMemoryError.class), race())
            .thread(WRITE));
  }

  /** A reader takes a second hold while a writer waits for its first. */
  static Check readerReenters() {
    return Interleavings.of(
        scenario("a reader locks again while a writer waits")
            .thread(READ_LOCK, race(), READ, UNLOCK)
            .thread(WRITE, race()));
  }

  private static Op<Holder> join(int thread) {
    return Op.run("join T" + thread, it -> Threads.get(thread).join());
  }

  private static Scenario<Holder> scenario(String title) {
    return Scenario.<Holder>of(title, () -> new Holder())
        .expect(
            "the lock is free, and nobody is left queued",
            (it, history) -> it.lock.tryWriteLock() != 0 && it.lock.queue.first() == null);
  }
}
