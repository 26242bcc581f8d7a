package org.heddle.testbed.verify;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.heddle.testbed.workload.Elements;

/**
 * Gives the elements or keys of a scenario their numbers, one after another.
 *
 * @param note what a scenario's title says of them, or nothing
 */
record ElementNumbering(String note, List<Integer> numbers) {
  private static final int LENGTH = 250;

  /** Where the numbers go on for values, once the keys have run out. */
  private static final int BEYOND = 50_000;

  /** Neighbours. */
  static final ElementNumbering COUNTING = of("", index -> index);

  /** They share their low bits, and so a bin of a hash table with up to 64 bins. */
  static final ElementNumbering COLLIDING = of("", index -> 1 + 64 * (index - 1));

  static final ElementNumbering EQUAL_HASHES =
      of(", with keys of one hash code", index -> Elements.EQUAL_HASHES + index);

  /** In no order, so that a queue which sorts has work to do. */
  static final ElementNumbering SCRAMBLED = of("", index -> index * 97 % 251);

  private static ElementNumbering of(String note, IntUnaryOperator number) {
    return new ElementNumbering(
        note, IntStream.rangeClosed(1, LENGTH).map(number).boxed().toList());
  }

  /** The number of the element with this index, from 1. */
  int of(int index) {
    return index <= numbers.size() ? numbers.get(index - 1) : BEYOND + index;
  }
}
