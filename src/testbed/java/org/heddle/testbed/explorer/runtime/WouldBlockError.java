package org.heddle.testbed.explorer.runtime;

/**
 * A call on a lone thread would wait for ever. A sequential specification throws this to say that
 * the call cannot take effect in the present state.
 */
public final class WouldBlockError extends AssertionError {
  private static final long serialVersionUID = 1L;

  public WouldBlockError() {
    super("the call waits for ever");
  }
}
