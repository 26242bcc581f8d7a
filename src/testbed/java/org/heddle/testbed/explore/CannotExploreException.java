package org.heddle.testbed.explore;

/** The search cannot vouch for its result. The check is then inconclusive. */
public final class CannotExploreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CannotExploreException(String message) {
    super(message);
  }

  CannotExploreException(String message, Throwable cause) {
    super(message + ": " + cause, cause);
  }
}
