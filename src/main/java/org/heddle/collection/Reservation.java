package org.heddle.collection;

import org.jspecify.annotations.Nullable;

/**
 * An empty bin with something to lock, held while a function computes its first entry. It is locked
 * before it enters its slot, and leaves the slot before it is unlocked.
 */
final class Reservation<K, V> extends EntryBin<K, V> {
  @Override
  @Nullable Node<K, V> find(int hash, Object key) {
    return null;
  }

  @Override
  EntryBin<K, V> with(int hash, K key, V value) {
    return new Node<>(hash, key, value);
  }

  @Override
  @Nullable EntryBin<K, V> without(Node<K, V> node, Tuning tuning) {
    return null;
  }

  @Override
  @Nullable EntryBin<K, V> half(int bit, int side, Tuning tuning) {
    return null;
  }
}
