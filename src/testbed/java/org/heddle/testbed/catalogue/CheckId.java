package org.heddle.testbed.catalogue;

import java.util.Optional;
import org.heddle.testbed.check.Check;

/**
 * Names a check in a way that crosses to another JVM.
 *
 * @param declaredBy the binary name of the {@link Claims} class
 */
public record CheckId(String declaredBy, String entry, int index) {
  /** The class that the check is about, unless it is a lesson's. */
  public Optional<Class<?>> subject() {
    return Declarations.of(declaredBy).find(entry) instanceof Claim claim
        ? Optional.of(claim.type())
        : Optional.empty();
  }

  /** Declares the entry in this JVM, and returns the check. */
  public Check resolve() {
    return Declarations.of(declaredBy).find(entry).checks().get(index);
  }
}
