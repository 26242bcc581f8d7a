package org.heddle.testbed.check;

/** A check that is Java code of its own, and runs inside one child JVM. */
public interface CodeCheck extends Check {
  /** Runs the check in this JVM. */
  Verdict run(Depth depth);

  /** What it has called and left out, once it has run. The child JVM adds the lines. */
  default CheckCoverage coverage() {
    return CheckCoverage.NONE;
  }
}
