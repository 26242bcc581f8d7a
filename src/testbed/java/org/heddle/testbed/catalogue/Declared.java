package org.heddle.testbed.catalogue;

import java.util.List;
import java.util.function.Predicate;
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
    return checksOf(engine, check -> true);
  }

  /** The addresses of those of them that are wanted. */
  default List<CheckId> checksOf(Engine engine, Predicate<Check> wanted) {
    return IntStream.range(0, checks().size())
        .filter(index -> checks().get(index).engine() == engine && wanted.test(checks().get(index)))
        .mapToObj(this::idOf)
        .toList();
  }
}
