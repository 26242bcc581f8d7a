package org.heddle.sync;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Threads that are all released at once: a Treiber stack whose links never change. Every change is
 * one compare-and-set of the top, so a waiter that has been removed cannot come back. The price is
 * that a removal copies the links above it.
 */
final class WaiterStack {
  private static final VarHandle TOP = Fields.handle(MethodHandles.lookup(), "top", Link.class);

  /** One thread's stay on the stack. */
  static final class Waiter {
    private final Thread thread = Thread.currentThread();
    private volatile boolean released;

    /** If true, it is off the stack. If not, whoever releases it is still to unpark its thread. */
    boolean isReleased() {
      return released;
    }
  }

  private record Link(Waiter waiter, @Nullable Link below) {}

  private volatile @Nullable Link top;

  /** Adds the calling thread. */
  Waiter push() {
    Waiter waiter = new Waiter();
    while (true) {
      Link first = top;
      if (TOP.compareAndSet(this, first, new Link(waiter, first))) {
        return waiter;
      }
    }
  }

  /** Takes off and unparks every waiter. */
  void releaseAll() {
    if (top == null) {
      return;
    }
    for (Link link = (Link) TOP.getAndSet(this, null); link != null; link = link.below) {
      link.waiter.released = true;
      LockSupport.unpark(link.waiter.thread);
    }
  }

  /** Takes the waiter off, unless a release has. */
  void remove(Waiter waiter) {
    while (!waiter.released) {
      Link first = top;
      Link own = find(waiter, first);
      if (own == null || TOP.compareAndSet(this, first, without(own, first))) {
        return;
      }
    }
  }

  private static @Nullable Link find(Waiter waiter, @Nullable Link first) {
    Link link = first;
    while (link != null && link.waiter != waiter) {
      link = link.below;
    }
    return link;
  }

  /** The copied links end up in reverse, which is as good as any order. */
  private static @Nullable Link without(Link own, @Nullable Link first) {
    Link rest = own.below;
    for (Link link = first; link != null && link.waiter != own.waiter; link = link.below) {
      rest = new Link(link.waiter, rest);
    }
    return rest;
  }
}
