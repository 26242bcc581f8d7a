package org.heddle.collection;

import org.jspecify.annotations.Nullable;

/**
 * What a slot of a {@link Table} holds when it is not empty: an {@link EntryBin} or a {@link
 * Forward}.
 */
abstract class Bin<K, V> {
  /** Returns the key's node, or null. Takes no lock and never waits. */
  abstract @Nullable Node<K, V> find(int hash, Object key);
}
