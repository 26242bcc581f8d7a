package org.heddle.testbed.explorer.runtime;

import java.util.List;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;

/** The search cannot vouch for its result. The check is then inconclusive. */
public final class CannotExploreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final List<String> notes;

  public CannotExploreException(String message) {
    this(message, List.of());
  }

  /** With lines to show beneath it, such as a stack. */
  public CannotExploreException(String message, List<String> notes) {
    super(message);
    this.notes = notes;
  }

  public CannotExploreException(String message, Throwable cause) {
    super(message + ": " + cause, cause);
    notes = Evidence.stackOf(cause);
  }

  public Verdict verdict() {
    return Verdict.inconclusive(String.valueOf(getMessage())).with(Evidence.ofNotes(notes));
  }
}
