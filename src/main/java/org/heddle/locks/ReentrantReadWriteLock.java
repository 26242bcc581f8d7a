package org.heddle.locks;

import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * A lock that many readers or one writer may hold, each reentrantly, up to 65,535 holds of a kind.
 *
 * <p>The writer may take the read lock and then release the write lock; no other writer gets in
 * between. A reader cannot upgrade: it would wait for itself. Fair or not, a new reader never
 * overtakes a queued writer except through the untimed {@code tryLock}. In an unfair lock a new
 * writer may overtake anyone. A deserialized lock keeps its fairness and its conditions, and is
 * free. The model is {@code models/ReadWriteLock}.
 */
public class ReentrantReadWriteLock implements ReadWriteLock, Serializable {
  private static final long serialVersionUID = 1L;

  /** Serialized as an object of its own because the two views and conditions refer to it too. */
  private final ReadWriteSync sync;

  private final ReadLock readLock;
  private final WriteLock writeLock;

  /** Makes an unfair lock. */
  public ReentrantReadWriteLock() {
    this(false);
  }

  /** Makes a fair or an unfair lock. */
  public ReentrantReadWriteLock(boolean fair) {
    sync = newSync(fair);
    readLock = new ReadLock(this);
    writeLock = new WriteLock(this);
  }

  /** A thread dump names the class that a waiter is parked on, so the class tells the fairness. */
  static ReadWriteSync newSync(boolean fair) {
    return fair ? new FairSync() : new NonfairSync();
  }

  /** Returns whether the lock is granted in arrival order. */
  public final boolean isFair() {
    return sync.fair;
  }

  @Override
  public ReadLock readLock() {
    return readLock;
  }

  /** Returns the read holds of all threads together. */
  public int getReadLockCount() {
    return ReadWriteSync.reads(sync.getState());
  }

  /** Returns how many times the caller holds the read lock. */
  public int getReadHoldCount() {
    return sync.readHoldCount();
  }

  /** Returns the threads queued to read, longest waiter first. */
  protected Collection<Thread> getQueuedReaderThreads() {
    return sync.getSharedQueuedThreads();
  }

  @Override
  public WriteLock writeLock() {
    return writeLock;
  }

  /** Returns whether any thread holds the write lock. */
  public boolean isWriteLocked() {
    return sync.isLocked();
  }

  /** Returns whether the caller holds the write lock. */
  public boolean isWriteLockedByCurrentThread() {
    return sync.isHeldExclusively();
  }

  /** Returns how many times the caller holds the write lock. */
  public int getWriteHoldCount() {
    return sync.holdCount();
  }

  /** Returns the thread that holds the lock exclusively, or null. For monitoring: it may lag. */
  protected @Nullable Thread getOwner() {
    return sync.owner();
  }

  /** Returns the threads queued to write, longest waiter first. */
  protected Collection<Thread> getQueuedWriterThreads() {
    return sync.getExclusiveQueuedThreads();
  }

  /** Returns how many threads are queued for the lock. */
  public final int getQueueLength() {
    return sync.getQueueLength();
  }

  /** Returns whether any thread is queued for the lock. */
  public final boolean hasQueuedThreads() {
    return sync.hasQueuedThreads();
  }

  /** Returns the threads queued for the lock, longest waiter first. */
  protected Collection<Thread> getQueuedThreads() {
    return sync.getQueuedThreads();
  }

  /** Returns whether the given thread is queued for the lock. */
  public final boolean hasQueuedThread(Thread thread) {
    return sync.isQueued(thread);
  }

  /** Returns whether a thread awaits one of this lock's conditions. Only the owner may ask. */
  public boolean hasWaiters(Condition condition) {
    return sync.own(condition).hasWaiters();
  }

  /** Returns how many threads await one of this lock's conditions. Only the owner may ask. */
  public int getWaitQueueLength(Condition condition) {
    return sync.own(condition).getWaitQueueLength();
  }

  /** Returns the threads that await one of this lock's conditions. Only the owner may ask. */
  protected Collection<Thread> getWaitingThreads(Condition condition) {
    return sync.own(condition).getWaitingThreads();
  }

  @Override
  public String toString() {
    int state = sync.getState();
    return super.toString()
        + ("[Write locks = " + ReadWriteSync.writes(state))
        + (", Read locks = " + ReadWriteSync.reads(state) + "]");
  }

  /** The shared side of a {@link ReentrantReadWriteLock}. */
  public static class ReadLock implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    private final ReadWriteSync sync;

    /** Makes a view of the given lock. */
    protected ReadLock(ReentrantReadWriteLock lock) {
      sync = lock.sync;
    }

    @Override
    public void lock() {
      sync.acquireShared(1);
    }

    /** Gives up a read hold, or throws {@link IllegalMonitorStateException} for want of one. */
    @Override
    public void unlock() {
      sync.releaseShared(1);
    }

    /** Takes a read hold unless another thread is writing, ahead of any queued thread. */
    @Override
    public boolean tryLock() {
      return sync.tryReadLock(/* respectQueue= */ false);
    }

    @Override
    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
      return sync.tryAcquireSharedNanos(1, unit.toNanos(timeout));
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      sync.acquireSharedInterruptibly(1);
    }

    /** Always throws {@link UnsupportedOperationException}. */
    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException("Only the write lock has conditions");
    }

    @Override
    public String toString() {
      return super.toString() + "[Read locks = " + ReadWriteSync.reads(sync.getState()) + "]";
    }
  }

  /**
   * The exclusive side of a {@link ReentrantReadWriteLock}. Awaiting one of its conditions gives up
   * the writer's read holds too, and restores them.
   */
  public static class WriteLock extends ExclusiveLock implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    private final ReadWriteSync sync;

    /** Makes a view of the given lock. */
    protected WriteLock(ReentrantReadWriteLock lock) {
      sync = lock.sync;
    }

    @Override
    final OwnedSync sync() {
      return sync;
    }
  }

  private static final class FairSync extends ReadWriteSync {
    private static final long serialVersionUID = 1L;

    FairSync() {
      super(/* fair= */ true);
    }
  }

  private static final class NonfairSync extends ReadWriteSync {
    private static final long serialVersionUID = 1L;

    NonfairSync() {
      super(/* fair= */ false);
    }
  }
}
