package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** {@link AtomicInteger} against the JDK's, used on one thread. */
@Param(name = "value", gen = IntGen.class, conf = "0:2")
public class AtomicIntegerLincheckTest extends AbstractLincheckTest {
  private final AtomicInteger variable = new AtomicInteger();

  @Operation
  public int get() {
    return variable.get();
  }

  @Operation
  public void set(@Param(name = "value") int value) {
    variable.set(value);
  }

  @Operation
  public int getAndSet(@Param(name = "value") int value) {
    return variable.getAndSet(value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") int expected, @Param(name = "value") int value) {
    return variable.compareAndSet(expected, value);
  }

  @Operation
  public int compareAndExchange(
      @Param(name = "value") int expected, @Param(name = "value") int value) {
    return variable.compareAndExchange(expected, value);
  }

  @Operation
  public int getAndAdd(@Param(name = "value") int delta) {
    return variable.getAndAdd(delta);
  }

  @Operation
  public int incrementAndGet() {
    return variable.incrementAndGet();
  }

  @Operation
  public int updateAndGet() {
    return variable.updateAndGet(old -> 2 * old + 1);
  }

  @Operation
  public int getAndAccumulate(@Param(name = "value") int value) {
    return variable.getAndAccumulate(value, (old, given) -> 3 * old + given);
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
    return concat(
        scenario()
            .post(call("get"))
            .withEveryPair(
                call("getAndSet", 2),
                call("compareAndSet", 0, 1),
                call("getAndAdd", 2),
                call("incrementAndGet"),
                call("updateAndGet"),
                call("getAndAccumulate", 2)),
        // The expected value comes back while the exchange fails.
        scenario(call("set", 1))
            .thread(call("compareAndExchange", 0, 2))
            .thread(call("set", 0))
            .post(call("get")));
  }

  /** The JDK's class, with the two operations that bring their own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicInteger {
    private static final long serialVersionUID = 1L;

    public int updateAndGet() {
      return updateAndGet(old -> 2 * old + 1);
    }

    public int getAndAccumulate(int value) {
      return getAndAccumulate(value, (old, given) -> 3 * old + given);
    }
  }
}
