package org.heddle.testbed.tlc;

import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;

/**
 * A group of TLC configs in {@code models/MODEL}. {@code GROUP.cfg} must hold, and at deep depth
 * {@code GROUP.deep.cfg} too. Every {@code GROUP.broken*.cfg} must be refuted, and one must exist.
 */
public record ModelCheck(String model, String group) implements Check {
  @Override
  public Engine engine() {
    return Engine.TLC;
  }

  @Override
  public boolean runsTheCode() {
    return false;
  }
}
