package org.heddle.testbed.explorer.runtime;

/** Thrown by an op to say that its scenario does not suit the class. The search ends with it. */
public final class NotApplicableError extends Error {
  private static final long serialVersionUID = 1L;

  public NotApplicableError(String reason) {
    super(reason);
  }
}
