package org.heddle.lincheck;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** The calls that every concurrent {@link Queue} makes atomic. */
@Param(name = "element", gen = IntGen.class, conf = "1:3")
public abstract class QueueSpec extends AbstractLincheckTest {
  private final Queue<Object> queue;

  protected QueueSpec(Queue<Object> queue) {
    this.queue = queue;
  }

  @Operation
  public boolean offer(@Param(name = "element") Object element) {
    return queue.offer(element);
  }

  @Operation
  public Object poll() {
    return queue.poll();
  }

  @Operation
  public Object peek() {
    return queue.peek();
  }

  @Operation
  public boolean isEmpty() {
    return queue.isEmpty();
  }

  @Operation
  public boolean contains(@Param(name = "element") Object element) {
    return queue.contains(element);
  }

  @Operation
  public boolean remove(@Param(name = "element") Object element) {
    return queue.remove(element);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return ArrayDeque.class;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return concat(
        scenario(call("offer", 1))
            .post(call("poll"), call("poll"))
            .withEveryPair(call("offer", 2), call("poll"), call("remove", 1)),
        scenario().thread(call("offer", 1), call("poll")).thread(call("offer", 2), call("poll")),
        scenario().thread(call("offer", 1)).thread(call("peek"), call("isEmpty"), call("poll")));
  }
}
