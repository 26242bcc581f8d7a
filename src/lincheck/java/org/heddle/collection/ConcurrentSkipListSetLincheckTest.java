package org.heddle.collection;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.heddle.lincheck.Scenario;
import org.heddle.lincheck.SetSpec;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** {@link ConcurrentSkipListSet} as a set, and as a priority queue. Odd elements have towers. */
@Param(name = "element", gen = IntGen.class, conf = "1:3")
public class ConcurrentSkipListSetLincheckTest extends SetSpec {
  private final NavigableSet<Object> sorted;

  public ConcurrentSkipListSetLincheckTest() {
    this(
        new ConcurrentSkipListSet<>(
            new ConcurrentSkipListMap<Object, Boolean>(null, key -> (Integer) key % 2)));
  }

  private ConcurrentSkipListSetLincheckTest(NavigableSet<Object> set) {
    super(set);
    sorted = set;
  }

  @Operation
  public Object floor(@Param(name = "element") Object element) {
    return sorted.floor(element);
  }

  @Operation
  public Object pollFirst() {
    return sorted.pollFirst();
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return TreeSet.class;
  }

  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario holding = scenario(call("add", 2)).post(call("contains", 1), call("contains", 2));
    return List.of(
        holding.thread(call("add", 1)).thread(call("add", 1)),
        holding.thread(call("pollFirst")).thread(call("add", 1), call("floor", 3)));
  }
}
