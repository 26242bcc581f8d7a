package org.heddle.testbed.explorer;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * Small classes with a known fault each, and a switch that repairs it. None knows of the testbed.
 */
final class Specimens {
  private Specimens() {}

  /** A one-shot gate for one waiter. */
  static final class Gate {
    volatile boolean open;
    volatile Thread waiter;

    void open() {
      open = true;
      LockSupport.unpark(waiter);
    }

    void await() {
      waiter = Thread.currentThread();
      while (!open) {
        LockSupport.park(this);
      }
    }

    /** Does not look again after it has said that it waits. */
    void awaitWithoutRecheck() {
      while (!open) {
        waiter = Thread.currentThread();
        LockSupport.park(this);
      }
    }

    /** Takes any return from park for the opening. */
    boolean awaitOnce() {
      waiter = Thread.currentThread();
      if (!open) {
        LockSupport.park(this);
      }
      return open;
    }
  }

  /** Hands one item to one waiter, who may give up. */
  static final class HandOff {
    final AtomicReference<Thread> waiter = new AtomicReference<>();

    boolean give() {
      Thread taker = waiter.getAndSet(null);
      LockSupport.unpark(taker);
      return taker != null;
    }

    /** The careless taker leaves without seeing whether it was chosen meanwhile. */
    boolean take(long nanos, boolean careful) {
      Thread me = Thread.currentThread();
      long deadline = System.nanoTime() + nanos;
      waiter.set(me);
      while (waiter.get() != null) {
        long left = deadline - System.nanoTime();
        if (left <= 0 || Thread.interrupted()) {
          return !waiter.compareAndSet(me, null) && careful;
        }
        LockSupport.parkNanos(this, left);
      }
      return true;
    }
  }

  /** A buffer of one place, on a monitor. */
  static final class Slot {
    private final boolean wakesAll;
    private boolean full;

    Slot(boolean wakesAll) {
      this.wakesAll = wakesAll;
    }

    synchronized void turnTo(boolean wanted) throws InterruptedException {
      while (full == wanted) {
        wait();
      }
      full = wanted;
      if (wakesAll) {
        notifyAll();
      } else {
        notify();
      }
    }
  }

  /** A counter, and a spin lock to guard it with. */
  static final class Counter {
    final AtomicBoolean locked = new AtomicBoolean();
    final Object first = new Object();
    final Object second = new Object();
    int value;

    void increment() {
      value++;
    }

    void incrementUnderSpinLock() {
      while (!locked.compareAndSet(false, true)) {
        Thread.onSpinWait();
      }
      value++;
      locked.set(false);
    }

    void incrementUnder(Object outer, Object inner) {
      synchronized (outer) {
        synchronized (inner) {
          value++;
        }
      }
    }
  }

  /** A register whose reader may be handed a value that is out of date. */
  static class Register {
    private volatile int value;

    public void write(int next) {
      value = next;
    }

    public int read() {
      return value;
    }
  }

  /** Each thread reads back only its own writes: sequentially consistent, but not linearizable. */
  static final class StaleRegister extends Register {
    private volatile Thread writer;

    @Override
    public void write(int next) {
      super.write(next);
      writer = Thread.currentThread();
    }

    @Override
    public int read() {
      return Thread.currentThread().equals(writer) ? super.read() : 0;
    }
  }
}
