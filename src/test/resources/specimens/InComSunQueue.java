package com.sun.demo;

import java.util.*;

/** BUG: no locking at all. */
public class InComSunQueue<E> extends AbstractQueue<E> {
  static final boolean BUG = true;
  private final Object[] a = new Object[512];
  private int head, tail;

  private Object lock() {
    return BUG ? new Object() : this;
  }

  public boolean offer(E e) {
    synchronized (lock()) {
      a[tail++] = e;
      return true;
    }
  }

  @SuppressWarnings("unchecked")
  public E poll() {
    synchronized (lock()) {
      return head == tail ? null : (E) a[head++];
    }
  }

  @SuppressWarnings("unchecked")
  public E peek() {
    synchronized (lock()) {
      return head == tail ? null : (E) a[head];
    }
  }

  public int size() {
    throw new UnsupportedOperationException();
  }

  public Iterator<E> iterator() {
    throw new UnsupportedOperationException();
  }
}
