package org.heddle.locks;

import java.util.function.ToLongFunction;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/**
 * The calls of {@link StampedLock} that do not wait, with the JDK's class as their specification.
 * Stamps are opaque, so a result says only whether there is one.
 */
final class StampedCallScenarios {
  /** What the two classes have in common. */
  private interface Calls {
    long tryWriteLock();

    long tryReadLock();

    long tryOptimisticRead();

    boolean validate(long stamp);

    void unlock(long stamp);

    boolean tryUnlockWrite();

    boolean tryUnlockRead();

    long tryConvertToWriteLock(long stamp);

    long tryConvertToReadLock(long stamp);

    long tryConvertToOptimisticRead(long stamp);

    boolean isWriteLocked();

    boolean isReadLocked();

    int getReadLockCount();
  }

  private static final class Subject extends StampedLock implements Calls {
    private static final long serialVersionUID = 1L;
  }

  private static final class Specification extends java.util.concurrent.locks.StampedLock
      implements Calls {
    private static final long serialVersionUID = 1L;
  }

  /** A lock, and a stamp from before the race, which every thread may use. */
  private static final class Holder {
    final Calls lock;
    long stamp;

    Holder(Calls lock) {
      this.lock = lock;
    }
  }

  private static final Op<Holder> WRITE =
      Op.of("tryWriteLock()", it -> it.lock.tryWriteLock() != 0);
  private static final Op<Holder> READ = Op.of("tryReadLock()", it -> it.lock.tryReadLock() != 0);
  private static final Op<Holder> END_WRITE =
      Op.of("tryUnlockWrite()", it -> it.lock.tryUnlockWrite());
  private static final Op<Holder> END_READ =
      Op.of("tryUnlockRead()", it -> it.lock.tryUnlockRead());
  private static final Op<Holder> COUNT =
      Op.of("getReadLockCount()", it -> it.lock.getReadLockCount());

  private StampedCallScenarios() {}

  /** Every two calls race, with a stamp of each kind. */
  static Check callsAreLinearizable() {
    Op<Holder> validate = Op.of("validate(stamp)", it -> it.lock.validate(it.stamp));
    Op<Holder> isWriteLocked = Op.of("isWriteLocked()", it -> it.lock.isWriteLocked());
    Op<Holder> toWrite =
        Op.of("tryConvertToWriteLock(stamp)", it -> it.lock.tryConvertToWriteLock(it.stamp) != 0);
    Op<Holder> toRead =
        Op.of("tryConvertToReadLock(stamp)", it -> it.lock.tryConvertToReadLock(it.stamp) != 0);
    Op<Holder> optimist = keep("tryOptimisticRead()", lock -> lock.tryOptimisticRead());
    Op<Holder> reader = keep("tryReadLock()", lock -> lock.tryReadLock());
    Scenario<Holder> wholeWrite =
        Scenario.of("a whole write comes during a conversion", () -> new Holder(new Subject()))
            .before(optimist)
            .thread(WRITE, END_WRITE);
    return linearizable(
        workload()
            .ops(
                WRITE,
                READ,
                END_WRITE,
                END_READ,
                Op.run("unlock(stamp)", it -> it.lock.unlock(it.stamp)),
                toWrite,
                toRead,
                Op.of(
                    "tryConvertToOptimisticRead(stamp)",
                    it -> it.lock.tryConvertToOptimisticRead(it.stamp) != 0),
                Op.of("tryOptimisticRead()", it -> it.lock.tryOptimisticRead() != 0),
                Op.of("isReadLocked()", it -> it.lock.isReadLocked()),
                validate)
            .from(keep("tryWriteLock()", lock -> lock.tryWriteLock()))
            .from(reader)
            .from(reader, READ)
            .from(optimist)
            .aimedAt(wholeWrite.thread(toRead), wholeWrite.thread(toWrite))
            .observedBy(isWriteLocked, COUNT, validate));
  }

  /** Readers race as the word's count is full, and as it is empty with one or two batches out. */
  static Check spilledHoldsAreCounted() {
    int room = Stamps.MAX_READS + 1;
    Op<Holder> drain =
        Op.of(
            "tryUnlockRead() until it fails",
            it -> {
              int holds = 0;
              while (it.lock.tryUnlockRead()) {
                holds++;
              }
              return holds;
            });
    return linearizable(
        workload()
            .ops(READ, END_READ, COUNT, WRITE)
            .from(times(room - 1, READ))
            .from(times(room, READ), times(room / 2, END_READ))
            .from(times(room + room / 2, READ), times(room / 2, END_READ))
            .randomScenarios(6)
            .observedBy(COUNT, drain, WRITE));
  }

  private static Op<Holder> keep(String call, ToLongFunction<Calls> body) {
    return Op.run("stamp = " + call, it -> it.stamp = body.applyAsLong(it.lock));
  }

  private static Op<Holder> times(int count, Op<Holder> op) {
    Op.Body<? super Holder> body = op.body();
    return Op.run(
        op.name() + " " + count + " times",
        it -> {
          for (int i = 0; i < count; i++) {
            body.apply(it);
          }
        });
  }

  private static Workload<Holder> workload() {
    return Workload.of(() -> new Holder(new Subject()));
  }

  private static Check linearizable(Workload<Holder> workload) {
    return Linearizability.of(workload, () -> new Holder(new Specification()));
  }
}
