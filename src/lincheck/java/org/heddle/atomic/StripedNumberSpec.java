package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayList;
import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/**
 * An adder or accumulator. Its value is exact only at rest, so it is read only after the updates
 * have raced, and no scenario is random.
 */
public abstract class StripedNumberSpec extends AbstractLincheckTest {
  /** The same on every machine. The table grows to it in two steps. */
  static final int CELLS = 2;

  abstract StripedNumber number();

  @Operation
  public abstract void update(int operand);

  public long value() {
    return number().longValue();
  }

  /** What a thread does once it has collided with another, which takes many switches to reach. */
  public void growTo(int cells) {
    number().growTo(cells);
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(customScenarios());
  }

  @Override
  protected int iterations() {
    return 0;
  }

  @Override
  protected int invocations() {
    return 500;
  }

  @Override
  protected List<Scenario> customScenarios() {
    List<Scenario> scenarios = new ArrayList<>();
    for (int cells = 0; cells <= CELLS; cells++) {
      Scenario start = scenario(call("growTo", cells)).post(call("value"));
      scenarios.add(
          start
              .thread(call("update", 2), call("update", 3))
              .thread(call("update", 5), call("update", 7)));
      scenarios.add(
          start.thread(call("update", 2)).thread(call("update", 3)).thread(call("update", 5)));
      if (cells < CELLS) {
        Scenario.Call collide = call("growTo", cells + 1);
        scenarios.add(start.thread(collide, call("update", 2)).thread(collide, call("update", 3)));
      }
    }
    return scenarios;
  }

  /** What an adder does. */
  public static class Sum {
    private long value;

    public void update(int operand) {
      value += operand;
    }

    public long value() {
      return value;
    }

    public void growTo(int cells) {}
  }

  /** What the accumulators do here. Unlike a sum, it does not start at zero. */
  public static class Product {
    private long value = 1;

    public void update(int operand) {
      value *= operand;
    }

    public long value() {
      return value;
    }

    public void growTo(int cells) {}
  }
}
