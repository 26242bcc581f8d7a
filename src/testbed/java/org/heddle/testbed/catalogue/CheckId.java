package org.heddle.testbed.catalogue;

import org.heddle.testbed.check.Check;

/**
 * Names a check in a way that crosses to another JVM.
 *
 * @param declaredBy the binary name of the {@link Claims} class
 */
public record CheckId(String declaredBy, String entry, int index) {
  /** Declares the entry in this JVM, and returns the check. */
  public Check resolve() {
    return Declarations.of(declaredBy).find(entry).checks().get(index);
  }
}
