package org.heddle.forkjoin;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/**
 * {@link WorkStealingDeque} with one owner and any number of thieves, in an array that must grow.
 */
@Param(name = "element", gen = IntGen.class, conf = "1:9")
public class WorkStealingDequeLincheckTest extends AbstractLincheckTest {
  private final WorkStealingDeque<Object> deque = new WorkStealingDeque<>(2);

  @Operation(nonParallelGroup = "owner")
  public void push(@Param(name = "element") Object element) {
    deque.push(element);
  }

  @Operation(nonParallelGroup = "owner")
  public Object pop() {
    return deque.pop();
  }

  @Operation
  public Object steal() {
    return deque.steal();
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(customScenarios());
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario two =
        scenario(call("push", 1), call("push", 2))
            .post(call("steal"), call("steal"), call("steal"));
    return List.of(
        two.thread(call("pop"), call("pop")).thread(call("steal")),
        two.thread(call("push", 3), call("push", 4)).thread(call("steal"), call("steal")),
        two.thread(call("pop")).thread(call("steal")).thread(call("steal")));
  }

  /** The owner works at the front, and thieves take from the back. */
  public static class Sequential {
    private final Deque<Object> deque = new ArrayDeque<>();

    public void push(Object element) {
      deque.addFirst(element);
    }

    public Object pop() {
      return deque.pollFirst();
    }

    public Object steal() {
      return deque.pollLast();
    }
  }
}
