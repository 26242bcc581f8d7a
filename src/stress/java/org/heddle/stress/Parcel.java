package org.heddle.stress;

import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An object with plain fields, which a reader sees whole only if it was safely published. */
public final class Parcel implements Delayed {
  public static final int ABSENT = -1;
  public static final int TORN = 0;
  public static final int WHOLE = 1;

  private int first;
  private int second;

  private Parcel() {}

  /** A new parcel with its fields written. */
  public static Parcel packed() {
    Parcel parcel = new Parcel();
    parcel.first = 1;
    parcel.second = 2;
    return parcel;
  }

  /** What a reader has got: {@link #ABSENT}, {@link #TORN} or {@link #WHOLE}. */
  public static int stateOf(@Nullable Object received) {
    if (received == null) {
      return ABSENT;
    }
    return received instanceof Parcel parcel && parcel.first == 1 && parcel.second == 2
        ? WHOLE
        : TORN;
  }

  /** All parcels rank alike, so that a priority queue can hold them. */
  @Override
  public int compareTo(Delayed other) {
    return 0;
  }

  /** A parcel is always due, so that a delay queue can hold it. */
  @Override
  public long getDelay(TimeUnit unit) {
    return 0;
  }
}
