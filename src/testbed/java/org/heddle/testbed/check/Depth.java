package org.heddle.testbed.check;

import java.util.Locale;

/** How much a check searches. */
public enum Depth {
  QUICK,
  DEEP;

  /** How many times as much a deep check searches as a quick one, at least. */
  public static final int DEEP_FACTOR = 20;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
