package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A doubly linked list, offered as two stores: one that reads it forwards, and one backwards. */
final class Chain<E> {
  /**
   * A removed node has no item. If it left from an end, its inward link points to itself: it then
   * keeps no other node alive, and tells a cursor that all that remains is still ahead.
   */
  private static final class Node<E> {
    @Nullable E item;
    @Nullable Node<E> prev;
    @Nullable Node<E> next;

    Node(E item) {
      this.item = item;
    }
  }

  /** Adds at the back and removes at the front. */
  final Store<E> forwards = new Direction(true);

  /** Adds at the front and removes at the back. */
  final Store<E> backwards = new Direction(false);

  private @Nullable Node<E> front;
  private @Nullable Node<E> back;
  private int size;

  /** Makes two nodes neighbours. Null stands for the outside. */
  private void join(@Nullable Node<E> left, @Nullable Node<E> right) {
    if (left == null) {
      front = right;
    } else {
      left.next = right;
    }
    if (right == null) {
      back = left;
    } else {
      right.prev = left;
    }
  }

  private E unlink(Node<E> node) {
    E element = requireNonNull(node.item);
    Node<E> left = node.prev;
    Node<E> right = node.next;
    join(left, right);
    node.item = null;
    if (left == null) {
      node.next = node;
    }
    if (right == null) {
      node.prev = node;
    }
    size--;
    return element;
  }

  private final class Direction implements Store<E> {
    private final boolean forward;

    Direction(boolean forward) {
      this.forward = forward;
    }

    private @Nullable Node<E> start() {
      return forward ? front : back;
    }

    /** Returns the first live node past one that may itself have been removed. */
    private @Nullable Node<E> liveAfter(Node<E> node) {
      while (true) {
        Node<E> following = forward ? node.next : node.prev;
        if (following == node) {
          return start();
        }
        if (following == null || following.item != null) {
          return following;
        }
        node = following;
      }
    }

    private @Nullable Node<E> find(Object wanted) {
      Node<E> node = start();
      while (node != null && !wanted.equals(node.item)) {
        node = liveAfter(node);
      }
      return node;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public @Nullable E first() {
      Node<E> node = start();
      return node == null ? null : node.item;
    }

    @Override
    public void add(E element) {
      Node<E> node = new Node<>(element);
      if (forward) {
        join(back, node);
        back = node;
      } else {
        join(node, front);
        front = node;
      }
      size++;
    }

    @Override
    public E removeFirst() {
      return unlink(requireNonNull(start()));
    }

    @Override
    public boolean contains(Object wanted) {
      return find(wanted) != null;
    }

    @Override
    public boolean remove(Object unwanted) {
      return unlinkIfLive(find(unwanted));
    }

    private boolean unlinkIfLive(@Nullable Node<E> node) {
      if (node == null || node.item == null) {
        return false;
      }
      unlink(node);
      return true;
    }

    @Override
    public List<E> toList() {
      List<E> copy = new ArrayList<>(size);
      for (Node<E> node = start(); node != null; node = liveAfter(node)) {
        copy.add(requireNonNull(node.item));
      }
      return copy;
    }

    @Override
    public Cursor<E> cursor() {
      return new Cursor<>() {
        private @Nullable Node<E> previous;
        private @Nullable Node<E> current;

        @Override
        public @Nullable E advance() {
          previous = current;
          current = previous == null ? start() : liveAfter(previous);
          return current == null ? null : current.item;
        }

        @Override
        public boolean removePrevious() {
          return unlinkIfLive(previous);
        }
      };
    }
  }
}
