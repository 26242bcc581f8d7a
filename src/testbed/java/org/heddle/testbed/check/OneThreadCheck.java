package org.heddle.testbed.check;

import java.util.Optional;

/** Shows that a class works on one thread, which a race's patched class still must. */
@FunctionalInterface
public interface OneThreadCheck {
  /** Returns a violation of the kind {@link Failure#SEQUENTIAL}, if there is one. */
  Optional<Verdict> runOnOneThread();
}
