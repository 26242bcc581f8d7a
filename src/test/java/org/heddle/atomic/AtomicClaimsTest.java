package org.heddle.atomic;

import static java.util.stream.Collectors.toCollection;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class AtomicClaimsTest {
  /** Methods that only convert what get returns, or read nothing that changes. */
  private static final String LEFT_OUT = "toString|length|.*Value";

  @Test
  void eachWorkloadRacesEveryMethodOfItsClass() {
    assertEquals(9, AtomicClaims.rows().size());
    for (AtomicClaims.Row row : AtomicClaims.rows()) {
      Set<String> declared =
          Arrays.stream(row.type().getMethods())
              .filter(method -> method.getDeclaringClass() == row.type())
              .map(Method::getName)
              .filter(name -> !name.matches(LEFT_OUT))
              .collect(toCollection(TreeSet::new));
      Set<String> raced =
          row.workload().ops().stream()
              .map(op -> op.name().substring(0, op.name().indexOf('(')))
              .collect(toCollection(TreeSet::new));
      assertEquals(declared, raced, row.type().getSimpleName());
    }
  }
}
