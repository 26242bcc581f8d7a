package org.heddle.locks;

import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.LongUnaryOperator;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios in which a {@link StampedLock} guards two plain fields. */
final class StampedDataScenarios {
  private static final int TORN = -1;

  /** Each write adds one to both fields. */
  private static final class Point {
    final StampedLock lock = new StampedLock();
    int x;
    int y;

    int look() {
      int first = x;
      return first == y ? first : TORN;
    }

    int lookAtWhole() {
      return whole(look());
    }

    int move() {
      int next = lookAtWhole() + 1;
      x = next;
      y = next;
      return next;
    }

    /** Called with a hold that a conversion has just given. */
    void requireStill(int seen) {
      requireSame(seen, lookAtWhole());
    }
  }

  private static final Op<Point> WRITE =
      Op.of(
          "writeLock(), write, unlockWrite()",
          it -> {
            long stamp = it.lock.writeLock();
            int written = it.move();
            it.lock.unlockWrite(stamp);
            return written;
          });

  private static final Op<Point> READ =
      Op.of(
          "readLock(), read, unlockRead()",
          it -> {
            long stamp = it.lock.readLock();
            int seen = it.lookAtWhole();
            it.lock.unlockRead(stamp);
            return seen;
          });

  private static final Op<Point> VALIDATED_READ =
      Op.of(
          "tryOptimisticRead(), read, validate()",
          it -> readOptimistically(it, stamp -> it.lock.validate(stamp) ? stamp : 0));

  private static final Op<Point> UPGRADE =
      Op.of(
          "readLock(), read, tryConvertToWriteLock(), write",
          it -> upgrade(it, it.lock.readLock()));

  private static final Op<Point> OPTIMISTIC_UPGRADE =
      Op.of(
          "tryOptimisticRead(), read, tryConvertToWriteLock(), write",
          it -> upgrade(it, it.lock.tryOptimisticRead()));

  private static final Op<Point> OPTIMISTIC_TO_READ =
      Op.of(
          "tryOptimisticRead(), read, tryConvertToReadLock(), read",
          it -> {
            long stamp = it.lock.tryOptimisticRead();
            int seen = it.look();
            long reading = it.lock.tryConvertToReadLock(stamp);
            if (reading != 0) {
              it.requireStill(whole(seen));
              it.lock.unlockRead(reading);
            }
            return reading != 0;
          });

  private static final Op<Point> DOWNGRADE =
      Op.run(
          "writeLock(), write, tryConvertToReadLock(), read",
          it -> {
            long stamp = it.lock.writeLock();
            int written = it.move();
            long reading = it.lock.tryConvertToReadLock(stamp);
            it.requireStill(written);
            it.lock.unlockRead(reading);
          });

  private static final Op<Point> WRITE_TO_OPTIMISTIC =
      Op.of(
          "writeLock(), write, tryConvertToOptimisticRead(), read, validate()",
          it -> {
            long stamp = it.lock.writeLock();
            return letGo(it, stamp, it.move());
          });

  private static final Op<Point> READ_TO_OPTIMISTIC =
      Op.of(
          "readLock(), read, tryConvertToOptimisticRead(), read, validate()",
          it -> {
            long stamp = it.lock.readLock();
            return letGo(it, stamp, it.lookAtWhole());
          });

  private StampedDataScenarios() {}

  /** Holders see all of a write or none of it, with stamps or through views not yet made. */
  static Check holdersSeeWholeWrites() {
    Op<Point> throughView =
        Op.of(
            "write through asWriteLock()",
            it -> {
              Lock view = it.lock.asWriteLock();
              view.lock();
              try {
                return it.move();
              } finally {
                view.unlock();
              }
            });
    Scenario<Point> twoWriters =
        scenario("two writers")
            .thread(WRITE)
            .thread(WRITE)
            .expect("both writes count", (it, history) -> it.look() == 2);
    return Interleavings.of(twoWriters, against(READ, WRITE), against(throughView, throughView))
        .deepAlso(twoWriters.thread(READ));
  }

  /** Each way to validate races a write, and a validation races each way to begin and end one. */
  static Check validatedReadsAreConsistent() {
    Op<Point> renewed =
        Op.of(
            "tryOptimisticRead(), read, tryConvertToOptimisticRead()",
            it -> readOptimistically(it, stamp -> it.lock.tryConvertToOptimisticRead(stamp)));
    return Interleavings.of(
            against(VALIDATED_READ, WRITE),
            against(renewed, WRITE),
            against(VALIDATED_READ, UPGRADE),
            against(VALIDATED_READ, OPTIMISTIC_UPGRADE),
            against(VALIDATED_READ, DOWNGRADE),
            against(VALIDATED_READ, WRITE_TO_OPTIMISTIC),
            scenario("a read against two writes").thread(VALIDATED_READ).thread(WRITE, WRITE),
            against(VALIDATED_READ, READ)
                .expect("a reader spoils no stamp", (it, history) -> history.gave(1, 0, true)))
        .deepAlso(against(VALIDATED_READ, WRITE).thread(UPGRADE));
  }

  /** A reader that trusts any stamp but zero. */
  static Check unvalidatedReadIsConsistent() {
    return Interleavings.of(
        against(
            Op.of("tryOptimisticRead(), read", it -> readOptimistically(it, stamp -> stamp)),
            WRITE));
  }

  /** Each conversion that changes the mode races a writer, and upgrades race each other. */
  static Check conversionsAdmitNoWrite() {
    return Interleavings.of(
            List.of(
                against(UPGRADE, WRITE),
                against(DOWNGRADE, WRITE),
                against(WRITE_TO_OPTIMISTIC, WRITE),
                against(READ_TO_OPTIMISTIC, WRITE),
                against(OPTIMISTIC_UPGRADE, WRITE),
                against(OPTIMISTIC_TO_READ, WRITE),
                against(UPGRADE, UPGRADE),
                against(UPGRADE, OPTIMISTIC_UPGRADE)))
        .deepAlso(against(UPGRADE, DOWNGRADE).thread(OPTIMISTIC_TO_READ));
  }

  private static boolean readOptimistically(Point point, LongUnaryOperator validation) {
    long stamp = point.lock.tryOptimisticRead();
    int seen = point.look();
    if (validation.applyAsLong(stamp) == 0) {
      return false;
    }
    whole(seen);
    return true;
  }

  private static boolean upgrade(Point point, long stamp) {
    int seen = point.look();
    long writing = point.lock.tryConvertToWriteLock(stamp);
    if (writing == 0) {
      if (StampedLock.isLockStamp(stamp)) {
        point.requireStill(seen);
        point.lock.unlock(stamp);
      }
      return false;
    }
    point.requireStill(whole(seen));
    point.move();
    point.lock.unlock(writing);
    return true;
  }

  private static boolean letGo(Point point, long stamp, int seen) {
    long optimistic = point.lock.tryConvertToOptimisticRead(stamp);
    int later = point.look();
    boolean valid = point.lock.validate(optimistic);
    if (valid) {
      requireSame(seen, later);
    }
    return valid;
  }

  private static int whole(int seen) {
    if (seen == TORN) {
      throw new AssertionError("it has seen half of a write");
    }
    return seen;
  }

  private static void requireSame(int before, int after) {
    if (before != after) {
      throw new AssertionError("another write has come in between");
    }
  }

  private static Scenario<Point> against(Op<Point> first, Op<Point> second) {
    return scenario(first.name() + " against " + second.name()).thread(first).thread(second);
  }

  private static Scenario<Point> scenario(String title) {
    return Scenario.<Point>of(title, () -> new Point())
        .expect("the lock is free", (it, history) -> it.lock.tryWriteLock() != 0);
  }
}
