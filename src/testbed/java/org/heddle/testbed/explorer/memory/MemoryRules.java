package org.heddle.testbed.explorer.memory;

import org.heddle.testbed.check.MemoryModel;

/** What the searches of this JVM assume of memory, and what they make of a data race. */
public record MemoryRules(MemoryModel model, Races races) {
  private static MemoryRules current = new MemoryRules(MemoryModel.SC, Races.IGNORED);

  /** What comes of a data race. */
  public enum Races {
    IGNORED,
    /** The verdict names the first. */
    NOTED,
    VIOLATE
  }

  public static MemoryRules current() {
    return current;
  }

  public static void use(MemoryModel model, Races races) {
    current = new MemoryRules(model, races);
  }
}
