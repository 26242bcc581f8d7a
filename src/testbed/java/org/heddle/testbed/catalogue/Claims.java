package org.heddle.testbed.catalogue;

/**
 * Declares claims, non-claims or lessons. The catalogue finds each public class under {@code
 * src/claims/java} whose name ends in {@code Claims}. Declaring must run none of the library.
 */
public interface Claims {
  void declare(Declarations declarations);
}
