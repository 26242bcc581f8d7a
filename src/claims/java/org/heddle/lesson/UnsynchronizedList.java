package org.heddle.lesson;

import java.util.ArrayList;
import java.util.List;

/** A list of numbers that two threads share. */
class UnsynchronizedList {
  private final List<Integer> numbers = new ArrayList<>(10);

  void add(int number) {
    numbers.add(number);
  }

  int sum() {
    int sum = 0;
    for (int number : numbers) {
      sum += number;
    }
    return sum;
  }

  /** The twin holds one lock for each add, and for the whole of each loop. */
  static final class Repaired extends UnsynchronizedList {
    @Override
    synchronized void add(int number) {
      super.add(number);
    }

    @Override
    synchronized int sum() {
      return super.sum();
    }
  }
}
