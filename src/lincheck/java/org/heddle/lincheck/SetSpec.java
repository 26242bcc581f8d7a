package org.heddle.lincheck;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** The calls on one element of a concurrent {@link Set}. */
@Param(name = "element", gen = IntGen.class, conf = "1:3")
public abstract class SetSpec extends AbstractLincheckTest {
  private final Set<Object> set;

  protected SetSpec(Set<Object> set) {
    this.set = set;
  }

  @Operation
  public boolean add(@Param(name = "element") Object element) {
    return set.add(element);
  }

  @Operation
  public boolean remove(@Param(name = "element") Object element) {
    return set.remove(element);
  }

  @Operation
  public boolean contains(@Param(name = "element") Object element) {
    return set.contains(element);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return HashSet.class;
  }

  @Override
  protected int iterations() {
    return 6;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario(call("add", 1))
        .post(call("contains", 1), call("contains", 2))
        .withEveryPair(call("add", 2), call("remove", 1), call("remove", 2));
  }
}
