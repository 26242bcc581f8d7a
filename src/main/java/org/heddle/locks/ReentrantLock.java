package org.heddle.locks;

import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A mutual-exclusion lock that its owner may take again, up to {@code Integer.MAX_VALUE} times.
 *
 * <p>An unlock happens before the next lock. A fair lock is granted in the order in which threads
 * queued; an unfair one lets a newcomer overtake, which is faster but can starve a waiter. A
 * deserialized lock keeps its fairness and its conditions, and is free. The models are {@code
 * models/QueuedSynchronizer} and {@code models/ConditionQueue}.
 */
public class ReentrantLock extends ExclusiveLock implements Lock, Serializable {
  private static final long serialVersionUID = 1L;

  /** Serialized as an object of its own because conditions refer to it too. */
  final Sync sync;

  /** Makes an unfair lock. */
  public ReentrantLock() {
    this(false);
  }

  /** Makes a fair or an unfair lock. */
  public ReentrantLock(boolean fair) {
    sync = Sync.of(fair);
  }

  @Override
  final OwnedSync sync() {
    return sync;
  }

  /** Returns whether any thread holds this lock. */
  public boolean isLocked() {
    return sync.isLocked();
  }

  /** Returns whether the lock is granted in arrival order. */
  public final boolean isFair() {
    return sync.fair;
  }

  /** Returns the thread that holds the lock exclusively, or null. For monitoring: it may lag. */
  protected @Nullable Thread getOwner() {
    return sync.owner();
  }

  /** Returns whether any thread is queued for the lock. */
  public final boolean hasQueuedThreads() {
    return sync.hasQueuedThreads();
  }

  /** Returns whether the given thread is queued for the lock. */
  public final boolean hasQueuedThread(Thread thread) {
    return sync.isQueued(thread);
  }

  /** Returns how many threads are queued for the lock. */
  public final int getQueueLength() {
    return sync.getQueueLength();
  }

  /** Returns the threads queued for the lock, longest waiter first. */
  protected Collection<Thread> getQueuedThreads() {
    return sync.getQueuedThreads();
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

  /**
   * The state is the owner's hold count. A thread dump names the class that a waiter is parked on,
   * so a live one is a {@link FairSync} or a {@link NonfairSync}. Either is serialized as this
   * class.
   */
  static class Sync extends OwnedSync {
    private static final long serialVersionUID = 1L;

    Sync(boolean fair) {
      super(fair);
    }

    static Sync of(boolean fair) {
      return fair ? new FairSync() : new NonfairSync();
    }

    @Override
    final int holdMask() {
      return Integer.MAX_VALUE;
    }

    final Object writeReplace() {
      return new Sync(fair);
    }

    final Object readResolve() {
      return of(fair);
    }
  }

  private static final class FairSync extends Sync {
    private static final long serialVersionUID = 1L;

    FairSync() {
      super(/* fair= */ true);
    }
  }

  private static final class NonfairSync extends Sync {
    private static final long serialVersionUID = 1L;

    NonfairSync() {
      super(/* fair= */ false);
    }
  }
}
