package org.heddle.testbed.report;

import java.util.List;
import java.util.stream.IntStream;

/** One of several equal parts of a run, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /**
   * Reads I/N.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static Shard parse(String text) {
    if (text.matches("[1-9]\\d{0,5}/[1-9]\\d{0,5}")) {
      String[] numbers = text.split("/", -1);
      Shard shard = new Shard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
      if (shard.index() <= shard.count()) {
        return shard;
      }
    }
    throw new IllegalArgumentException("\"" + text + "\" is not I/N with I from 1 to N");
  }

  /** Deals the items out in turn, and returns this shard's. */
  public <T> List<T> of(List<T> items) {
    return IntStream.range(0, items.size())
        .filter(i -> i % count == index - 1)
        .mapToObj(items::get)
        .toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
