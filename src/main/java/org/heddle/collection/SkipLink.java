package org.heddle.collection;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A member of one level of a skip list. Each level is a sorted lock-free list (Harris, "A Pragmatic
 * Implementation of Non-Blocking Linked-Lists", 2001).
 *
 * <p>A link leaves its level in two steps. First it is marked, so that nothing can be linked or
 * unlinked behind it, and then its predecessor is pointed past it. A reference has no spare bit, so
 * the mark is a link without a key, put directly behind it. Hence <b>a link whose successor is no
 * marker is in its level</b>, and nothing lies between the two.
 */
abstract sealed class SkipLink<K, V> permits SkipNode, SkipIndex {
  private static final VarHandle NEXT =
      Fields.handle(MethodHandles.lookup(), "next", SkipLink.class);

  /** Null in a sentinel, where nobody uses it. */
  final K key;

  /** Null at the end of the level. Once it is a marker, it never changes. */
  private volatile @Nullable SkipLink<K, V> next;

  SkipLink(K key, @Nullable SkipLink<K, V> next) {
    this.key = key;
    NEXT.set(this, next); // Plain: the compare-and-set that links this in publishes it.
  }

  /** The node at the foot of this link's tower. */
  abstract SkipNode<K, V> node();

  /** The level that this link belongs to. The nodes are level 0. */
  abstract int level();

  /** Whether this is the head of a level or a marker. As a successor, it can only be a marker. */
  final boolean isSentinel() {
    return key == null;
  }

  final @Nullable SkipLink<K, V> next() {
    return next;
  }

  /** Plain, for a list that is still being built: the map's final field will publish it. */
  final void setNext(SkipLink<K, V> successor) {
    NEXT.set(this, successor);
  }

  final boolean trySetNext(@Nullable SkipLink<K, V> expected, @Nullable SkipLink<K, V> update) {
    return NEXT.compareAndSet(this, expected, update);
  }

  /** Marks a successor whose node is removed, and unlinks it if it is still the successor. */
  final void unlink(SkipLink<K, V> successor) {
    SkipLink<K, V> marker = successor.mark();
    if (trySetNext(successor, marker.next)) {
      // An iterator left here must not keep alive all that is removed later. A helper that reads
      // this null fails its compare-and-set, since an unlinked link is never a successor again.
      // So nothing depends on when the read above sees it, and a release is enough.
      NEXT.setRelease(marker, (SkipLink<K, V>) null);
    }
  }

  /** Returns this link's marker, which it adds if there is none. */
  private SkipLink<K, V> mark() {
    while (true) {
      SkipLink<K, V> successor = next;
      if (successor != null && successor.isSentinel()) {
        return successor;
      }
      SkipLink<K, V> marker = SkipNode.sentinel(successor);
      if (trySetNext(successor, marker)) {
        return marker;
      }
    }
  }
}
