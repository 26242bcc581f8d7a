package org.heddle.sync;

import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Condition;
import org.heddle.internal.Wait;
import org.heddle.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A meeting point that lets a fixed number of threads go on together, again and again.
 *
 * <p>Each meeting is a generation, and ends in one way for all its parties. It trips when the last
 * one has arrived and run the action. It breaks if before that a party is interrupted or times out,
 * the action throws, or {@link #reset} is called. Every arrival happens before the action, and the
 * action before every return. The model is {@code models/Barrier}.
 */
public class CyclicBarrier {
  private static final int TIMED_OUT = -1;

  private enum Fate {
    OPEN,
    TRIPPED,
    BROKEN
  }

  /** A party keeps hold of its generation, because others may have begun by the time it wakes. */
  private static final class Generation {
    int arrived;

    /** Changes at most once. */
    Fate fate = Fate.OPEN;
  }

  private final int parties;
  private final @Nullable Runnable action;

  /** Guards {@link #current} and the fields of every generation. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition ended = lock.newCondition();

  /** Open or broken, never tripped. */
  private Generation current = new Generation();

  /** Makes a barrier whose last party to arrive runs {@code barrierAction}, if it is not null. */
  public CyclicBarrier(int parties, @Nullable Runnable barrierAction) {
    if (parties <= 0) {
      throw new IllegalArgumentException("The number of parties is not positive: " + parties);
    }
    this.parties = parties;
    this.action = barrierAction;
  }

  /** Makes a barrier without an action. */
  public CyclicBarrier(int parties) {
    this(parties, null);
  }

  /** Returns how many threads make a generation. */
  public int getParties() {
    return parties;
  }

  /**
   * Waits for the other parties. An interrupt that comes after the generation has ended is kept in
   * the thread's flag.
   *
   * @return how many parties were still to come when the caller arrived
   * @throws InterruptedException if an interrupt made the caller break the barrier
   * @throws BrokenBarrierException if something else broke it, now or earlier
   */
  public int await() throws InterruptedException, BrokenBarrierException {
    return arrive(/* timed= */ false, 0);
  }

  /** As {@link #await()}, but breaks the barrier and throws once the time is up. */
  public int await(long timeout, TimeUnit unit)
      throws InterruptedException, BrokenBarrierException, TimeoutException {
    int toCome = arrive(/* timed= */ true, unit.toNanos(timeout));
    if (toCome == TIMED_OUT) {
      throw new TimeoutException("Not all of the " + parties + " parties arrived in time");
    }
    return toCome;
  }

  private int arrive(boolean timed, long nanos)
      throws InterruptedException, BrokenBarrierException {
    lock.lock();
    Generation mine = current;
    try {
      requireUnbroken(mine);
      Wait.checkInterrupt();
      mine.arrived++;
      int toCome = parties - mine.arrived;
      if (toCome == 0) {
        trip(mine);
      } else if (!awaitEnd(mine, timed, nanos)) {
        return TIMED_OUT;
      }
      requireUnbroken(mine);
      return toCome;
    } finally {
      try {
        end(mine, Fate.BROKEN); // Whoever leaves an open generation, for any reason, breaks it.
      } finally {
        lock.unlock();
      }
    }
  }

  private void trip(Generation generation) {
    Generation next = new Generation(); // First, so that nothing can fail once it has tripped.
    if (action != null) {
      action.run();
    }
    end(generation, Fate.TRIPPED);
    current = next;
  }

  /** Returns false if the time is up and the generation is still open. */
  private boolean awaitEnd(Generation generation, boolean timed, long nanos)
      throws InterruptedException {
    long remaining = nanos;
    try {
      while (generation.fate == Fate.OPEN) {
        if (!timed) {
          ended.await();
        } else if (remaining > 0) {
          remaining = ended.awaitNanos(remaining);
        } else {
          return false;
        }
      }
    } catch (InterruptedException e) {
      if (generation.fate == Fate.OPEN) {
        throw e;
      }
      Thread.currentThread().interrupt(); // Too late to count: the caller shares the others' fate.
    }
    return true;
  }

  /** Settles the generation, unless it is settled already. */
  private void end(Generation generation, Fate fate) {
    if (generation.fate == Fate.OPEN) {
      generation.fate = fate; // Linearization point, for every party.
      ended.signalAll();
    }
  }

  private static void requireUnbroken(Generation generation) throws BrokenBarrierException {
    if (generation.fate == Fate.BROKEN) {
      throw new BrokenBarrierException();
    }
  }

  /** Returns whether the barrier is broken, which it stays until {@link #reset}. */
  public boolean isBroken() {
    lock.lock();
    try {
      return current.fate == Fate.BROKEN;
    } finally {
      lock.unlock();
    }
  }

  /** Breaks the barrier for the threads now waiting, and makes it as new for later ones. */
  public void reset() {
    lock.lock();
    try {
      end(current, Fate.BROKEN);
      current = new Generation();
    } finally {
      lock.unlock();
    }
  }

  /** Returns how many parties have arrived and are waiting for the rest. */
  public int getNumberWaiting() {
    lock.lock();
    try {
      return current.fate == Fate.OPEN ? current.arrived : 0;
    } finally {
      lock.unlock();
    }
  }
}
