package org.heddle.testbed.mutate;

import java.util.Locale;

/**
 * What came of one mutant.
 *
 * @param detail the claim that killed it and how, or what was run in vain
 */
public record MutantResult(Mutant mutant, Status status, String detail) {
  /** Only a violation kills. A time-out or a crash is inconclusive, and counts as no kill. */
  public enum Status {
    KILLED,
    SURVIVED,
    /** It breaks no guarantee that was checked, but its runs are not its model's. No kill. */
    LEAVES_MODEL,
    INCONCLUSIVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
