package org.heddle.testbed.verify;

import java.util.Locale;
import java.util.function.BiPredicate;
import org.heddle.testbed.workload.Elements;
import org.jspecify.annotations.Nullable;

/** The order in which elements leave a queue. */
public enum Order {
  FIFO,
  LIFO,
  LEAST_FIRST,
  GREATEST_FIRST,
  /** Any element may leave next. */
  NONE;

  /** Whether a newer element leaves before an older one. It is null if there is no order. */
  @Nullable BiPredicate<Object, Object> overtakes(Elements elements) {
    return switch (this) {
      case FIFO -> (newer, older) -> false;
      case LIFO -> (newer, older) -> true;
      case LEAST_FIRST -> (newer, older) -> elements.numberOf(newer) < elements.numberOf(older);
      case GREATEST_FIRST -> (newer, older) -> elements.numberOf(newer) > elements.numberOf(older);
      case NONE -> null;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
