package org.heddle.testbed.check;

import java.util.Locale;

/** What the explorer lets a read return. */
public enum MemoryModel {
  /** Whatever its access mode allows. Sequentially consistent runs are still made first. */
  JAVA,
  /** Sequential consistency: the latest write. */
  SC;

  /** How the summary of a violation begins if no sequentially consistent run shows it. */
  public static final String ONLY_WEAK = "only under weak memory";

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
