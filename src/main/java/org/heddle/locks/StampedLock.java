package org.heddle.locks;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.heddle.internal.Fields;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A lock for one writer or any number of readers, which also lets a thread read with no hold and
 * ask afterwards whether a write got in its way. Each way in gives a <em>stamp</em>, which is
 * needed to get out. Zero is no stamp, and stands for failure.
 *
 * <p>An unlock happens before the locks that it lets in. What a thread reads between {@link
 * #tryOptimisticRead} and a successful {@link #validate} is the state that one write left, even in
 * plain fields. Until then it may be any mixture, and must not be acted on. Every call that does
 * not wait, each conversion included, takes effect at one instant. Stamps recur only after
 * 2<sup>55</sup> - 1 writes.
 *
 * <p>A reader that is ready to wait never overtakes a queued writer, so readers cannot starve one.
 * The untimed {@link #tryReadLock()} and the conversions do overtake, and so may any new writer.
 * The lock has no owner and is <b>not reentrant</b>: a reader that locks again waits for ever if a
 * writer has queued meanwhile. Any thread may use a stamp, and the read stamps of one version are
 * all alike. A deserialized lock is free.
 *
 * <p>The algorithm is in {@code StampedSync}, and the model is {@code models/StampedLock}.
 */
public class StampedLock extends StampedSync implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final VarHandle VIEWS =
      Fields.handle(MethodHandles.lookup(), "views", StampedViews.class);

  /** Made when first asked for, and then never replaced. */
  private transient volatile @Nullable StampedViews views;

  /** Makes a free lock. */
  public StampedLock() {}

  /** Waits for the write lock. An interrupt is kept for later. */
  public long writeLock() {
    long stamp = tryWrite();
    return stamp != 0 ? stamp : awaitStamp(Waiter.exclusive());
  }

  /** Waits for the write lock, unless the thread is interrupted. */
  public long writeLockInterruptibly() throws InterruptedException {
    Wait.checkInterrupt();
    long stamp = tryWrite();
    return stamp != 0 ? stamp : awaitStamp(Waiter.exclusive(), Wait.interruptibly());
  }

  /** Takes the write lock if there is no hold, ahead of any queued thread, or returns zero. */
  public long tryWriteLock() {
    return tryWrite();
  }

  /** As {@link #writeLockInterruptibly}, but returns zero once the time is up. */
  public long tryWriteLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Wait.checkInterrupt();
    long stamp = tryWrite();
    return stamp != 0 || nanos <= 0 ? stamp : awaitStamp(Waiter.exclusive(), Wait.forNanos(nanos));
  }

  /** Waits for a read hold, behind any queued writer. An interrupt is kept for later. */
  public long readLock() {
    long stamp = tryReadInTurn();
    return stamp != 0 ? stamp : awaitStamp(Waiter.shared());
  }

  /** Waits for a read hold, behind any queued writer, unless the thread is interrupted. */
  public long readLockInterruptibly() throws InterruptedException {
    Wait.checkInterrupt();
    long stamp = tryReadInTurn();
    return stamp != 0 ? stamp : awaitStamp(Waiter.shared(), Wait.interruptibly());
  }

  /** Takes a read hold, ahead of any queued thread, or returns zero during a write. */
  public long tryReadLock() {
    return tryRead();
  }

  /** As {@link #readLockInterruptibly}, but returns zero once the time is up. */
  public long tryReadLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Wait.checkInterrupt();
    long stamp = tryReadInTurn();
    return stamp != 0 || nanos <= 0 ? stamp : awaitStamp(Waiter.shared(), Wait.forNanos(nanos));
  }

  private long awaitStamp(Waiter waiter) {
    queue.enqueueAndWait(waiter, 0, Wait.uninterruptibly());
    return waiter.stamp;
  }

  private long awaitStamp(Waiter waiter, Wait wait) throws InterruptedException {
    return queue.enqueueAndWaitInterruptibly(waiter, 0, wait) ? waiter.stamp : 0;
  }

  /** Returns a stamp to {@link #validate} later, or zero during a write. It holds nothing. */
  public long tryOptimisticRead() {
    long current = state();
    return Stamps.isWrite(current) ? 0 : Stamps.optimistic(current);
  }

  /**
   * Returns whether no write has begun since the stamp was given. That is so while the stamp stands
   * for a hold, and never for zero or for a write that has ended.
   */
  public boolean validate(long stamp) {
    return isValid(stamp);
  }

  /** Ends this write, or throws {@link IllegalMonitorStateException} if it is not going on. */
  public void unlockWrite(long stamp) {
    if (!endWrite(stamp, Stamps.afterWrite(stamp))) {
      throw new IllegalMonitorStateException("The stamp is not that of the current write lock");
    }
  }

  /** Gives up this read hold, or throws {@link IllegalMonitorStateException} if there is none. */
  public void unlockRead(long stamp) {
    if (!endRead(stamp)) {
      throw new IllegalMonitorStateException("The stamp is not that of a current read lock");
    }
  }

  /** Calls {@link #unlockWrite} for a write stamp, and {@link #unlockRead} for any other. */
  public void unlock(long stamp) {
    if (Stamps.isWrite(stamp)) {
      unlockWrite(stamp);
    } else {
      unlockRead(stamp);
    }
  }

  /** Ends the write that is going on, whoever has its stamp. Returns false if there is none. */
  public boolean tryUnlockWrite() {
    return endAnyWrite();
  }

  /** Gives up one read hold, whoever has its stamp. Returns false if there is none. */
  public boolean tryUnlockRead() {
    return endAnyRead();
  }

  /**
   * Trades a valid stamp for the write lock, if there is no other hold. Otherwise returns zero, and
   * the caller keeps what it had.
   */
  public long tryConvertToWriteLock(long stamp) {
    if (Stamps.isOptimistic(stamp) || Stamps.isRead(stamp)) {
      return tryWriteFrom(stamp);
    }
    return Stamps.isWrite(stamp) && stamp == state() ? stamp : 0;
  }

  /** Trades a valid stamp for a read hold, with no write in between. Otherwise returns zero. */
  public long tryConvertToReadLock(long stamp) {
    if (Stamps.isOptimistic(stamp)) {
      return tryReadFrom(stamp);
    }
    if (Stamps.isRead(stamp)) {
      return isReadHeld(stamp, state()) ? stamp : 0;
    }
    long reading = Stamps.read(Stamps.afterWrite(stamp));
    return endWrite(stamp, reading) ? reading : 0;
  }

  /**
   * Trades a valid stamp, and its hold if it has one, for an optimistic stamp that the next write
   * will spoil. Otherwise returns zero.
   */
  public long tryConvertToOptimisticRead(long stamp) {
    if (Stamps.isOptimistic(stamp)) {
      return isValid(stamp) ? stamp : 0;
    }
    if (Stamps.isRead(stamp)) {
      return endRead(stamp) ? Stamps.optimistic(stamp) : 0;
    }
    long free = Stamps.afterWrite(stamp);
    return endWrite(stamp, free) ? free : 0;
  }

  /** Returns whether a write is going on. */
  public boolean isWriteLocked() {
    return Stamps.isWrite(state());
  }

  /** Returns whether there is a read hold. */
  public boolean isReadLocked() {
    return Stamps.hasReaders(state());
  }

  /** Returns the number of read holds, or {@code Integer.MAX_VALUE} if there are more. */
  public int getReadLockCount() {
    return (int) Math.min(readHolds(state()), Integer.MAX_VALUE);
  }

  /** Returns whether the stamp was given for a write lock, current or not. */
  public static boolean isWriteLockStamp(long stamp) {
    return Stamps.isWrite(stamp);
  }

  /** Returns whether the stamp was given for a read hold, current or not. */
  public static boolean isReadLockStamp(long stamp) {
    return Stamps.isRead(stamp);
  }

  /** Returns whether the stamp was given for a hold of either kind, current or not. */
  public static boolean isLockStamp(long stamp) {
    return Stamps.isWrite(stamp) || Stamps.isRead(stamp);
  }

  /** Returns whether the stamp was given for an optimistic read, valid or not. */
  public static boolean isOptimisticReadStamp(long stamp) {
    return Stamps.isOptimistic(stamp);
  }

  /** Returns the read side as a lock without stamps or conditions. */
  public Lock asReadLock() {
    return views().reading;
  }

  /** Returns the write side as a lock without stamps or conditions. */
  public Lock asWriteLock() {
    return views().writing;
  }

  /** Returns {@link #asReadLock} and {@link #asWriteLock} as a pair. */
  public ReadWriteLock asReadWriteLock() {
    return views();
  }

  private StampedViews views() {
    while (true) {
      StampedViews existing = views;
      if (existing != null) {
        return existing;
      }
      VIEWS.compareAndSet(this, null, new StampedViews(this));
    }
  }

  @Override
  public String toString() {
    long current = state();
    if (Stamps.hasReaders(current)) {
      return super.toString() + "[Read-locks:" + readHolds(current) + "]";
    }
    return super.toString() + (Stamps.isWrite(current) ? "[Write-locked]" : "[Unlocked]");
  }
}
