package org.heddle.testbed.explorer.runtime;

import java.util.IdentityHashMap;
import sun.nio.ch.lincheck.Injections;

/**
 * Keeps JaCoCo's probes apart from the code under test. A probe is a write to a shared array, which
 * would conflict with every other. And only a probe that is hit during a race should count, so that
 * coverage recorded here is that of the model checker alone, without set-up and final checks.
 */
public final class CoverageProbes {
  /** For each of JaCoCo's arrays, the probes that were hit during a race. */
  private static final IdentityHashMap<boolean[], boolean[]> RACED = new IdentityHashMap<>();

  private CoverageProbes() {}

  /** Called, by way of {@link Redirect}, with each array that JaCoCo makes. */
  public static synchronized void register(boolean[] probes) {
    Injections.enterIgnoredSection();
    RACED.computeIfAbsent(probes, key -> new boolean[key.length]);
    Injections.leaveIgnoredSection();
  }

  /** Makes JaCoCo forget what was hit outside a race. Call it last, before the JVM exits. */
  public static synchronized void keepOnlyRaced() {
    RACED.forEach((probes, raced) -> System.arraycopy(raced, 0, probes, 0, probes.length));
  }

  /** Returns whether the write is to a probe. */
  static synchronized boolean record(Object array, int index, boolean racing) {
    boolean[] raced = array instanceof boolean[] probes ? RACED.get(probes) : null;
    if (raced != null && racing) {
      raced[index] = true;
    }
    return raced != null;
  }
}
