package org.heddle.testbed.check;

import java.util.Locale;

/** What runs a check. */
public enum Engine {
  /** Heddle's own model checker. */
  EXPLORER,
  /** Lincheck, on the specs in {@code src/lincheck}. */
  LINCHECK,
  JCSTRESS,
  TLC,
  JUNIT;

  /** Whether a race gets the same verdict from this engine on every run. */
  public boolean isDeterministic() {
    return this != JCSTRESS;
  }

  /** Whether this engine runs the Java code, and so can see a patch to it. */
  public boolean runsTheCode() {
    return this != TLC;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
