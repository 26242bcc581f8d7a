package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a hash map, and the list bin that starts with it.
 *
 * <p>Entries join a list at the front, and an unlinked node keeps its link. So a walk from any node
 * meets every later node that stays in the list, and never meets a key twice.
 */
final class Node<K, V> extends EntryBin<K, V> {
  private static final VarHandle VALUE =
      Fields.handle(MethodHandles.lookup(), "value", Object.class);
  private static final VarHandle NEXT = Fields.handle(MethodHandles.lookup(), "next", Node.class);

  final int hash;
  final K key;

  /** Frozen once the node is removed or replaced by a copy. */
  volatile V value;

  /** Changes only to skip a removed node. Null in a tree. */
  volatile @Nullable Node<K, V> next;

  @SuppressWarnings("NullAway.Init") // It does not see the write through VALUE.
  Node(int hash, K key, V value) {
    this.hash = hash;
    this.key = key;
    VALUE.set(this, value); // Plain, as is next: the write of a slot or a root publishes the node.
  }

  Node(int hash, K key, V value, @Nullable Node<K, V> next) {
    this(hash, key, value);
    NEXT.set(this, next);
  }

  boolean hasKey(int wantedHash, Object wanted) {
    return hash == wantedHash && (key == wanted || wanted.equals(key));
  }

  /** Returns a copy of this entry that links to {@code rest}. */
  Node<K, V> copyBefore(@Nullable Node<K, V> rest) {
    return new Node<>(hash, key, value, rest);
  }

  /** Returns the number of nodes from this one to the end of the list. */
  int length() {
    int length = 0;
    for (Node<K, V> node = this; node != null; node = node.next) {
      length++;
    }
    return length;
  }

  @Override
  @Nullable Node<K, V> find(int wantedHash, Object wanted) {
    Node<K, V> node = this;
    while (node != null && !node.hasKey(wantedHash, wanted)) {
      node = node.next;
    }
    return node;
  }

  @Override
  Node<K, V> with(int newHash, K newKey, V newValue) {
    return new Node<>(newHash, newKey, newValue, this);
  }

  @Override
  @Nullable Node<K, V> without(Node<K, V> node, Tuning tuning) {
    if (node == this) {
      return next;
    }
    Node<K, V> before = this;
    for (Node<K, V> at = next; at != node; at = before.next) {
      before = requireNonNull(at);
    }
    before.next = node.next; // Linearization point of a removal behind the first node.
    return this;
  }

  @Override
  @Nullable Node<K, V> half(int bit, int side, Tuning tuning) {
    if (allOnSide(bit, side)) {
      return this;
    }
    Node<K, V> copies = null;
    for (Node<K, V> node = this; node != null; node = node.next) {
      if ((node.hash & bit) == side) {
        copies = node.copyBefore(copies);
      }
    }
    return copies;
  }

  private boolean allOnSide(int bit, int side) {
    Node<K, V> node = this;
    while (node != null && (node.hash & bit) == side) {
      node = node.next;
    }
    return node == null;
  }
}
