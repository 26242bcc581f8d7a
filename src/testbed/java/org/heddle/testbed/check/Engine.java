package org.heddle.testbed.check;

import java.util.Locale;

/** What runs a check. */
public enum Engine {
  /** Heddle's own model checker. */
  EXPLORER,
  /** Lincheck, on the specs in {@code src/lincheck}. */
  LINCHECK,
  JCSTRESS,
  /** TLC on the models, and on whether the explorer's runs are behaviours of them. */
  TLC,
  JUNIT;

  /** Whether a race gets the same verdict from this engine on every run. */
  public boolean isDeterministic() {
    return this != JCSTRESS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
