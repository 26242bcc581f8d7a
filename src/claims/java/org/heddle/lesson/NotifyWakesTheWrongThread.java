package org.heddle.lesson;

/** A slot for one item. Producers wait for room and consumers for an item, on the same monitor. */
abstract class NotifyWakesTheWrongThread {
  private boolean full;

  synchronized void put() throws InterruptedException {
    while (full) {
      wait();
    }
    full = true;
    wakeWaiters();
  }

  synchronized void take() throws InterruptedException {
    while (!full) {
      wait();
    }
    full = false;
    wakeWaiters();
  }

  abstract void wakeWaiters();

  static final class Broken extends NotifyWakesTheWrongThread {
    @Override
    void wakeWaiters() {
      notify(); // Wakes any one waiter, perhaps one that cannot go on.
    }
  }

  static final class Repaired extends NotifyWakesTheWrongThread {
    @Override
    void wakeWaiters() {
      notifyAll(); // Whoever can go on is among those woken.
    }
  }
}
