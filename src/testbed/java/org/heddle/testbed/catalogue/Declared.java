package org.heddle.testbed.catalogue;

import java.util.List;
import java.util.stream.IntStream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;

/** An entry that is declared in Java, so that a child JVM can find its checks again. */
public interface Declared {
  String name();

  List<Check> checks();

  Class<? extends Claims> declaredBy();

  /** The address of one of this entry's checks. */
  default CheckId idOf(int index) {
    return new CheckId(declaredBy().getName(), name(), index);
  }

  /** The addresses of this entry's checks that the engine runs. */
  default List<CheckId> checksOf(Engine engine) {
    return IntStream.range(0, checks().size())
        .filter(index -> checks().get(index).engine() == engine)
        .mapToObj(this::idOf)
        .toList();
  }
}
