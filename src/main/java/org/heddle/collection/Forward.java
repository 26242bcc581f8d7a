package org.heddle.collection;

import org.jspecify.annotations.Nullable;

/** Marks a bin whose entries have moved to the next table. One instance serves a whole resize. */
final class Forward<K, V> extends Bin<K, V> {
  final Resize<K, V> resize;

  Forward(Resize<K, V> resize) {
    this.resize = resize;
  }

  @Override
  @Nullable Node<K, V> find(int hash, Object key) {
    Bin<K, V> bin = follow(hash);
    return bin == null ? null : bin.find(hash, key); // At most one level for each doubling.
  }

  /** Returns what the next table holds for this hash, which may be another marker. */
  private @Nullable Bin<K, V> follow(int hash) {
    Table<K, V> target = resize.target;
    return target.get(target.indexOf(hash));
  }
}
