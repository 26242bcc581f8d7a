package org.heddle.sync;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.heddle.internal.Fields;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * The item of a thread that waits at an {@link Exchanger}, with room for a partner's. It serves one
 * call. It is open until one compare-and-set of the reply closes it for good. Partners and its
 * owner's withdrawal compete for that step, so exactly one of them succeeds.
 */
final class Offer<V extends @Nullable Object> {
  private static final VarHandle REPLY =
      Fields.handle(MethodHandles.lookup(), "reply", Object.class);

  /** The replies that are not the partner's item itself. */
  private enum Marker {
    NULL_ITEM,
    WITHDRAWN
  }

  final V item;

  /** Null while the offer is open. */
  private volatile @Nullable Object reply;

  /**
   * The owner, once it means to park. It writes this and then reads the reply, while a partner
   * writes the reply and then reads this, so at least one of them sees the other.
   */
  private volatile @Nullable Thread sleeper;

  Offer(V item) {
    this.item = item;
  }

  /** Gives the owner an item. Returns false if the offer is closed. */
  boolean tryAccept(V inReturn) {
    return tryClose(inReturn == null ? Marker.NULL_ITEM : inReturn);
  }

  /** Takes the offer back. Returns false if it is closed. */
  boolean tryWithdraw() {
    return tryClose(Marker.WITHDRAWN);
  }

  private boolean tryClose(Object with) {
    return REPLY.compareAndSet(this, null, with); // Linearization point, for both calls.
  }

  /** Follows a successful {@link #tryAccept}. */
  void wakeOwner() {
    Thread owner = sleeper;
    if (owner != null) {
      LockSupport.unpark(owner);
    }
  }

  /** Spins, and returns whether the offer was accepted meanwhile. */
  boolean isAcceptedWithin(int spins) {
    for (int left = spins; left > 0; left--) {
      Thread.onSpinWait();
      if (reply != null) {
        return true;
      }
    }
    return false;
  }

  /** Parks until the offer is accepted, or returns false if the wait gives up first. */
  boolean parkUntilAccepted(Wait wait, Object blocker) {
    sleeper = Thread.currentThread();
    while (reply == null) {
      if (!wait.park(blocker)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the partner's item, once the offer has been accepted. */
  @SuppressWarnings({"unchecked", "NullAway"}) // It is a V, and null only if the partner's was.
  V received() {
    Object given = reply;
    return given == Marker.NULL_ITEM ? null : (V) given;
  }
}
