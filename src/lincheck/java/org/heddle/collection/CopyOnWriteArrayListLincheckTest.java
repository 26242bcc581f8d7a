package org.heddle.collection;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayList;
import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** {@link CopyOnWriteArrayList} is a linearizable list, and only its writers wait. */
@Param(name = "element", gen = IntGen.class, conf = "1:3")
public class CopyOnWriteArrayListLincheckTest extends AbstractLincheckTest {
  /** Its first element stays, because an index out of bounds can crash Lincheck's JVM. */
  private final CopyOnWriteArrayList<Object> list = new CopyOnWriteArrayList<>(List.of(0));

  @Operation(blocking = true)
  public boolean add(@Param(name = "element") Object element) {
    return list.add(element);
  }

  @Operation(blocking = true)
  public boolean addIfAbsent(@Param(name = "element") Object element) {
    return list.addIfAbsent(element);
  }

  @Operation(blocking = true)
  public boolean addTwice(@Param(name = "element") Object element) {
    return list.addAll(List.of(element, element));
  }

  @Operation(blocking = true)
  public boolean remove(@Param(name = "element") Object element) {
    return list.remove(element);
  }

  @Operation(blocking = true)
  public boolean removeEvery(@Param(name = "element") Object element) {
    return list.removeAll(List.of(element));
  }

  @Operation
  public Object first() {
    return list.get(0);
  }

  @Operation
  public int indexOf(@Param(name = "element") Object element) {
    return list.indexOf(element);
  }

  @Operation
  public List<Object> elements() {
    return List.of(list.toArray());
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(
        List.of(
            scenario()
                .thread(call("add", 1))
                .thread(call("first"), call("indexOf", 1), call("elements"))));
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected int iterations() {
    return 6;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario(call("add", 1), call("add", 2))
        .post(call("elements"))
        .withEveryPair(
            call("addIfAbsent", 3),
            call("addTwice", 3),
            call("remove", 1),
            call("remove", 2),
            call("elements"));
  }

  /** A list with the same operations. */
  public static class Sequential extends ArrayList<Object> {
    private static final long serialVersionUID = 1L;

    public Sequential() {
      super(List.of(0));
    }

    public boolean addIfAbsent(Object element) {
      return !contains(element) && add(element);
    }

    public boolean addTwice(Object element) {
      return addAll(List.of(element, element));
    }

    public boolean removeEvery(Object element) {
      return removeAll(List.of(element));
    }

    public Object first() {
      return get(0);
    }

    public List<Object> elements() {
      return List.copyOf(this);
    }
  }
}
