package org.heddle.testbed.verify;

import java.util.Locale;

/** The order in which elements leave a queue. */
public enum Order {
  FIFO,
  LIFO,
  LEAST_FIRST,
  GREATEST_FIRST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
