package org.heddle.collection;

import org.jspecify.annotations.Nullable;

/**
 * A bin that writers lock: a list ({@link Node}), a {@link TreeBin} or a {@link Reservation}.
 *
 * <p>A thread owns a bin when it holds the monitor of the object in the slot and has seen, under
 * that monitor, that the slot still holds it. Only the owner changes the bin or calls the methods
 * below. Writing another object to the slot gives ownership up, so it is always the owner's last
 * change.
 */
abstract class EntryBin<K, V> extends Bin<K, V> {
  /**
   * True while the owner runs a caller's function. Guarded by the monitor, so whoever reads true is
   * that same thread, come back in through the function.
   */
  boolean computing;

  /** True if a resize passed this bin over while it was computing. Guarded by the monitor. */
  boolean moveDeferred;

  /** Returns whether a move was deferred, which the caller must then make. */
  final boolean takeDeferredMove() {
    if (!moveDeferred) {
      return false;
    }
    moveDeferred = false;
    return true;
  }

  /** Adds an entry whose key is absent, and returns what the slot must now hold. */
  abstract EntryBin<K, V> with(int hash, K key, V value);

  /** Removes one of this bin's nodes, and returns what the slot must now hold. */
  abstract @Nullable EntryBin<K, V> without(Node<K, V> node, Tuning tuning);

  /**
   * Returns a bin of the entries whose hash, masked by {@code bit}, is {@code side}. This bin stays
   * as it is for the readers inside it, and is itself the result if every entry qualifies.
   */
  abstract @Nullable EntryBin<K, V> half(int bit, int side, Tuning tuning);
}
