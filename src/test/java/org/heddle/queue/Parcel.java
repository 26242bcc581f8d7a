package org.heddle.queue;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** An element that suits every blocking queue: ordered by its number, and always due. */
record Parcel(int number) implements Delayed, Serializable {
  static List<Parcel> listOf(int... numbers) {
    return IntStream.of(numbers).mapToObj(Parcel::new).toList();
  }

  @Override
  public long getDelay(TimeUnit unit) {
    return 0;
  }

  @Override
  public int compareTo(Delayed other) {
    return Integer.compare(number, ((Parcel) other).number);
  }
}
