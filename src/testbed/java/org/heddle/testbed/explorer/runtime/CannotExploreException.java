package org.heddle.testbed.explorer.runtime;

/** The search cannot vouch for its result. The check is then inconclusive. */
public final class CannotExploreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private boolean unrepeatable;

  CannotExploreException(String message) {
    super(message);
  }

  static CannotExploreException unrepeatable(String message) {
    CannotExploreException exception = new CannotExploreException(message);
    exception.unrepeatable = true;
    return exception;
  }

  /** Whether the cause is that the same choices gave different runs. */
  public boolean isUnrepeatable() {
    return unrepeatable;
  }

  CannotExploreException(String message, Throwable cause) {
    super(message + ": " + cause, cause);
  }
}
