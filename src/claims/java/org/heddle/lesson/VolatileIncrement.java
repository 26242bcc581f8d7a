package org.heddle.lesson;

import org.heddle.atomic.AtomicInteger;

/** A counter that two threads increment. */
interface VolatileIncrement {
  void increment();

  int get();

  final class Broken implements VolatileIncrement {
    private volatile int count;

    @Override
    public void increment() {
      int seen = count; // These two lines are what count++ does.
      count = seen + 1;
    }

    @Override
    public int get() {
      return count;
    }
  }

  final class Repaired implements VolatileIncrement {
    private final AtomicInteger count = new AtomicInteger();

    @Override
    public void increment() {
      count.incrementAndGet(); // Reads and writes in one step.
    }

    @Override
    public int get() {
      return count.get();
    }
  }
}
