package org.heddle.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;

/**
 * The state of a {@link StampedLock} and every change to it. No method here parks.
 *
 * <p>It is a sequence lock (Boehm, "Can Seqlocks Get Along with Programming Language Memory
 * Models?", 2012) whose word also counts readers, as {@link Stamps} lays out. Each change of mode
 * is one compare-and-set of that word, so a conversion passes through no other state.
 *
 * <p>Two fences guard an optimistic read of plain fields. A writer's keeps its writes after its
 * compare-and-set, and a validator's keeps its reads before its look at the state. So a reader that
 * has seen any part of a write also sees that the write has begun.
 *
 * <p>A reader that finds the word's count full moves a batch of holds to {@link #spilled}, and one
 * that finds it empty moves a batch back. Neither changes the total. Only those moves, and a count
 * of the holds while some are spilled, take a monitor.
 *
 * <p>This is the lock's superclass to save an optimistic read a load. It is not serializable, so a
 * deserialized lock starts free.
 */
abstract class StampedSync {
  private static final VarHandle STATE = Fields.handle(MethodHandles.lookup(), "state", long.class);

  /** Half of the word's room, so that a number of readers that hovers moves none. */
  private static final int BATCH = (Stamps.MAX_READS + 1) / 2;

  private volatile long state = Stamps.FIRST;

  /**
   * Guarded by the monitor of {@link #queue}. It is positive exactly while the state is marked as
   * {@link Stamps#SPILLED}.
   */
  private long spilled;

  final EntryQueue queue = new Entrants();

  /** Protected so that subclasses in other packages can be deserialized. */
  protected StampedSync() {}

  final long state() {
    return state;
  }

  /** Returns whether no write has begun or ended since the stamp, as of the caller's last read. */
  final boolean isValid(long stamp) {
    VarHandle.acquireFence(); // Pairs with the fence in tryWriteFrom.
    return Stamps.isCurrent(stamp, state);
  }

  /** Takes the write lock if there is no hold. Returns its stamp, or zero. */
  final long tryWrite() {
    long current = state;
    return Stamps.isFree(current) ? tryWriteFrom(current) : 0;
  }

  /** Puts the write lock in the place of exactly this state. Returns its stamp, or zero. */
  final long tryWriteFrom(long expected) {
    long stamp = Stamps.write(expected);
    if (!STATE.compareAndSet(this, expected, stamp)) { // Linearization point.
      return 0;
    }
    VarHandle.storeStoreFence(); // Pairs with the fence in isValid.
    return stamp;
  }

  /** Ends this write if it is going on, and leaves the given state. Returns whether it was. */
  final boolean endWrite(long stamp, long next) {
    if (!Stamps.isWrite(stamp) || !STATE.compareAndSet(this, stamp, next)) { // Linearization point.
      return false;
    }
    queue.wakeFirst();
    return true;
  }

  /** As {@link #tryRead}, but leaves the lock to a writer that is queued for it. */
  final long tryReadInTurn() {
    return queue.wouldOvertakeExclusiveWaiter() ? 0 : tryRead();
  }

  /** Takes a read hold unless a write is going on. Returns its stamp, or zero. */
  final long tryRead() {
    while (true) {
      long current = state;
      if (Stamps.isWrite(current)) {
        return 0;
      }
      if (addReader(current)) {
        return Stamps.read(current);
      }
    }
  }

  /** Takes a read hold if this optimistic stamp is still valid. Returns its stamp, or zero. */
  final long tryReadFrom(long stamp) {
    while (true) {
      long current = state;
      if (!Stamps.isCurrent(stamp, current)) {
        return 0;
      }
      if (addReader(current)) {
        return Stamps.read(current);
      }
    }
  }

  /** Gives up a read hold on this stamp's version, and returns whether there was one. */
  final boolean endRead(long stamp) {
    while (true) {
      long current = state;
      if (!isReadHeld(stamp, current)) {
        return false;
      }
      if (removeReader(current)) {
        return true;
      }
    }
  }

  /** Gives up a read hold on any version, and returns whether there was one. */
  final boolean endAnyRead() {
    while (true) {
      long current = state;
      if (!Stamps.hasReaders(current)) {
        return false;
      }
      if (removeReader(current)) {
        return true;
      }
    }
  }

  /** As {@link #endWrite}, for whichever write is going on. */
  final boolean endAnyWrite() {
    long current = state;
    return endWrite(current, Stamps.afterWrite(current));
  }

  /** Read holds have no identity, so any hold on the stamp's version counts as its own. */
  static boolean isReadHeld(long stamp, long current) {
    return Stamps.isRead(stamp) && Stamps.isCurrent(stamp, current) && Stamps.hasReaders(current);
  }

  /** Returns false if the caller must look at the state again. */
  private boolean addReader(long current) {
    if (Stamps.reads(current) == Stamps.MAX_READS) {
      spill(current);
      return false;
    }
    return STATE.compareAndSet(this, current, current + 1); // Linearization point.
  }

  /** Returns false if the caller must look at the state again. */
  private boolean removeReader(long current) {
    if (Stamps.reads(current) == 0) {
      refill(current);
      return false;
    }
    if (!STATE.compareAndSet(this, current, current - 1)) { // Linearization point.
      return false;
    }
    if (Stamps.isFree(current - 1)) {
      queue.wakeFirst();
    }
    return true;
  }

  private void spill(long full) {
    synchronized (queue) {
      if (STATE.compareAndSet(this, full, (full - BATCH) | Stamps.SPILLED)) {
        spilled += BATCH;
      }
    }
  }

  private void refill(long empty) {
    synchronized (queue) {
      long marked = spilled > BATCH ? empty : empty & ~Stamps.SPILLED;
      if (STATE.compareAndSet(this, empty, marked + BATCH)) {
        spilled -= BATCH;
      }
    }
  }

  /** Returns the read holds in a state that the caller has just read, or in a later one. */
  final long readHolds(long current) {
    if (!Stamps.hasSpilled(current)) {
      return Stamps.reads(current);
    }
    synchronized (queue) {
      return Stamps.reads(state) + spilled;
    }
  }

  /** Gives the queue this lock's rules. */
  private final class Entrants extends EntryQueue {
    @Override
    Object synchronizer() {
      return StampedSync.this;
    }

    @Override
    boolean tryInMode(Waiter waiter, long unused) {
      waiter.stamp = waiter.shared ? tryReadInTurn() : tryWrite();
      return waiter.stamp != 0;
    }

    @Override
    boolean retriesPastQueue() {
      return true;
    }

    /** Any thread can end a write without its stamp, even before its writer has left the queue. */
    @Override
    boolean isReleaseStillToCome(Waiter waiter) {
      return state == waiter.stamp;
    }
  }
}
