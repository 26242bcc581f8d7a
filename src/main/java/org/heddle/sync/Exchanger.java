package org.heddle.sync;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.heddle.internal.Backoff;
import org.heddle.internal.Fields;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A meeting point at which threads pair up and swap items, which may be null.
 *
 * <p>An exchange pairs exactly two calls, and each gets the other's item. A call that times out or
 * is interrupted has no effect. Two threads never both stay waiting. What each did before its call
 * happens before the other's return. The exchanger keeps no item or thread of a call that is over.
 * It does not promise who pairs with whom, nor that calls with a short timeout meet because they
 * overlap.
 *
 * <p>This is the lock-free exchanger of Scherer, Lea and Scott ("A Scalable Elimination-based
 * Exchange Channel", 2005), with one slot and no elimination array. A thread that finds the slot
 * empty leaves an {@link Offer} there and waits. One that finds an offer tries to accept it. After
 * that the offer is closed, whoever has closed it, so anybody may clear the slot, and no thread
 * waits for another pair to finish.
 *
 * @param <V> the type of the items
 */
public class Exchanger<V extends @Nullable Object> {
  private static final VarHandle SLOT = Fields.handle(MethodHandles.lookup(), "slot", Offer.class);

  /** Longer than an unpark takes, or else partners that have once parked would go on parking. */
  private static final int SPINS = Backoff.HELPS ? 1024 : 0;

  private final int spins;

  /** If an offer is open, it is this one. */
  private volatile @Nullable Offer<V> slot;

  /** Makes an exchanger at which nobody waits. */
  public Exchanger() {
    this(SPINS);
  }

  Exchanger(int spins) {
    this.spins = spins;
  }

  /**
   * Waits for a partner, gives it the item, and returns the partner's. An interrupt that comes too
   * late to stop the swap is kept in the thread's flag.
   *
   * @throws InterruptedException if the thread is interrupted on entry, even though a partner
   *     waits, or while it waits
   */
  public V exchange(V item) throws InterruptedException {
    Offer<V> own = new Offer<>(item);
    return outcome(own, requireNonNull(meet(own, Wait.interruptibly())));
  }

  /**
   * As {@link #exchange(Object)}, but throws once the time is up. With no time at all, it swaps
   * only with a partner that is already waiting.
   */
  public V exchange(V item, long timeout, TimeUnit unit)
      throws InterruptedException, TimeoutException {
    Offer<V> own = new Offer<>(item);
    Offer<V> accepted = meet(own, Wait.forNanos(unit.toNanos(timeout)));
    if (accepted == null) {
      throw new TimeoutException("No partner came in time");
    }
    return outcome(own, accepted);
  }

  private V outcome(Offer<V> own, Offer<V> accepted) {
    return accepted == own ? own.received() : accepted.item;
  }

  /** Returns the offer that was accepted, the caller's or a partner's, or null if time is up. */
  private @Nullable Offer<V> meet(Offer<V> own, Wait wait) throws InterruptedException {
    Wait.checkInterrupt();
    while (true) {
      Offer<V> other = slot;
      if (other != null) {
        boolean accepted = other.tryAccept(own.item);
        clear(other);
        if (accepted) {
          other.wakeOwner();
          return other;
        }
      } else if (wait.remainingNanos() <= 0) {
        return null;
      } else if (SLOT.compareAndSet(this, null, own)) {
        return own.isAcceptedWithin(spins) || awaitPartner(own, wait) ? own : null;
      }
    }
  }

  /** Returns false if the time is up and the offer has been withdrawn. */
  private boolean awaitPartner(Offer<V> own, Wait wait) throws InterruptedException {
    try {
      if (own.parkUntilAccepted(wait, this) || !withdraw(own)) {
        return true;
      }
      wait.throwIfInterrupted();
      return false;
    } catch (Error failure) {
      withdraw(own); // Or a later partner would swap with a thread that has gone.
      throw failure;
    } finally {
      wait.restoreInterrupt();
    }
  }

  /** Returns false if a partner has accepted the offer first. */
  private boolean withdraw(Offer<V> own) {
    boolean withdrawn = own.tryWithdraw();
    clear(own);
    return withdrawn;
  }

  /** Empties the slot of a closed offer, unless another thread has. */
  private void clear(Offer<V> closed) {
    SLOT.compareAndSet(this, closed, null);
  }
}
