package org.heddle.testbed.catalogue;

import java.util.List;
import org.heddle.testbed.check.Check;

/** An entry that is declared in Java, so that a child JVM can find its checks again. */
public interface Declared {
  String name();

  List<Check> checks();

  Class<? extends Claims> declaredBy();

  /** The address of one of this entry's checks. */
  default CheckId idOf(int index) {
    return new CheckId(declaredBy().getName(), name(), index);
  }
}
