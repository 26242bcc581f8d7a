package org.heddle.lesson;

/** A shelf that {@code put} fills and {@code take} empties, waiting if there is nothing on it. */
abstract class IfInsteadOfWhile {
  int items;

  synchronized void put() {
    items++;
    notifyAll();
  }

  /** Returns how many items are left. */
  abstract int take() throws InterruptedException;

  static final class Broken extends IfInsteadOfWhile {
    @Override
    @SuppressWarnings("WaitNotInLoop") // The fault that this lesson shows.
    synchronized int take() throws InterruptedException {
      if (items == 0) {
        wait(); // Coming back from here does not mean that there is an item.
      }
      return --items;
    }
  }

  static final class Repaired extends IfInsteadOfWhile {
    @Override
    synchronized int take() throws InterruptedException {
      while (items == 0) {
        wait(); // Look again after every wake-up.
      }
      return --items;
    }
  }
}
