package org.heddle.lincheck;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** The calls that every concurrent {@link Deque} makes atomic. */
@Param(name = "element", gen = IntGen.class, conf = "1:3")
public abstract class DequeSpec extends AbstractLincheckTest {
  private final Deque<Object> deque;

  protected DequeSpec(Deque<Object> deque) {
    this.deque = deque;
  }

  @Operation
  public boolean offerFirst(@Param(name = "element") Object element) {
    return deque.offerFirst(element);
  }

  @Operation
  public boolean offerLast(@Param(name = "element") Object element) {
    return deque.offerLast(element);
  }

  @Operation
  public Object pollFirst() {
    return deque.pollFirst();
  }

  @Operation
  public Object pollLast() {
    return deque.pollLast();
  }

  @Operation
  public Object peekFirst() {
    return deque.peekFirst();
  }

  @Operation
  public Object peekLast() {
    return deque.peekLast();
  }

  @Operation
  public boolean removeFirstOccurrence(@Param(name = "element") Object element) {
    return deque.removeFirstOccurrence(element);
  }

  @Operation
  public boolean removeLastOccurrence(@Param(name = "element") Object element) {
    return deque.removeLastOccurrence(element);
  }

  @Operation
  public boolean contains(@Param(name = "element") Object element) {
    return deque.contains(element);
  }

  @Operation
  public boolean isEmpty() {
    return deque.isEmpty();
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return ArrayDeque.class;
  }

  @Override
  protected int iterations() {
    return 6;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario one = scenario(call("offerLast", 1)).post(call("pollFirst"), call("pollFirst"));
    return concat(
        one.withEveryPair(call("offerFirst", 2), call("pollFirst"), call("pollLast")),
        // The only element is at both ends, until another is pushed in front of it.
        one.thread(call("pollFirst")).thread(call("offerFirst", 2), call("peekLast")),
        one.thread(call("pollLast")).thread(call("offerLast", 2), call("peekFirst")),
        one.thread(call("peekFirst")).thread(call("offerFirst", 2), call("pollLast")),
        one.thread(call("contains", 1)).thread(call("offerFirst", 1), call("pollLast")));
  }
}
