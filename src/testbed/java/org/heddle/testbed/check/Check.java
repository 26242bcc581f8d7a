package org.heddle.testbed.check;

/** One piece of evidence for a claim. Making a check runs nothing and is cheap. */
public interface Check {
  /** What runs this check. */
  Engine engine();
}
