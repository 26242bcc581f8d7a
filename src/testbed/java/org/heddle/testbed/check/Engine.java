package org.heddle.testbed.check;

import java.util.Locale;

/** What runs a check. */
public enum Engine {
  EXPLORER,
  LINCHECK,
  JCSTRESS,
  TLC,
  JUNIT;

  /** Whether the same check gives the same verdict on every run. */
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
