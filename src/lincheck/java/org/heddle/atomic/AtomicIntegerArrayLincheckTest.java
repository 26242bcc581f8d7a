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

/** {@link AtomicIntegerArray} against the JDK's, used on one thread. */
@Param(name = "index", gen = IntGen.class, conf = "0:1")
@Param(name = "value", gen = IntGen.class, conf = "0:2")
public class AtomicIntegerArrayLincheckTest extends AbstractLincheckTest {
  private final AtomicIntegerArray array = new AtomicIntegerArray(2);

  @Operation
  public int get(@Param(name = "index") int index) {
    return array.get(index);
  }

  @Operation
  public void set(@Param(name = "index") int index, @Param(name = "value") int value) {
    array.set(index, value);
  }

  @Operation
  public int getAndSet(@Param(name = "index") int index, @Param(name = "value") int value) {
    return array.getAndSet(index, value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "index") int index,
      @Param(name = "value") int expected,
      @Param(name = "value") int value) {
    return array.compareAndSet(index, expected, value);
  }

  @Operation
  public int compareAndExchange(
      @Param(name = "index") int index,
      @Param(name = "value") int expected,
      @Param(name = "value") int value) {
    return array.compareAndExchange(index, expected, value);
  }

  @Operation
  public int getAndAdd(@Param(name = "index") int index, @Param(name = "value") int delta) {
    return array.getAndAdd(index, delta);
  }

  @Operation
  public int incrementAndGet(@Param(name = "index") int index) {
    return array.incrementAndGet(index);
  }

  @Operation
  public int updateAndGet(@Param(name = "index") int index) {
    return array.updateAndGet(index, old -> 2 * old + 1);
  }

  @Operation
  public int getAndAccumulate(@Param(name = "index") int index, @Param(name = "value") int value) {
    return array.getAndAccumulate(index, value, (old, given) -> 3 * old + given);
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
            .post(call("get", 0))
            .withEveryPair(
                call("getAndSet", 0, 2),
                call("compareAndSet", 0, 0, 1),
                call("getAndAdd", 0, 2),
                call("incrementAndGet", 0),
                call("updateAndGet", 0),
                call("getAndAccumulate", 0, 2)),
        // The expected value comes back while the exchange fails.
        scenario(call("set", 0, 1))
            .thread(call("compareAndExchange", 0, 0, 2))
            .thread(call("set", 0, 0))
            .post(call("get", 0)));
  }

  /** The JDK's class, with the two operations that bring their own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicIntegerArray {
    private static final long serialVersionUID = 1L;

    public Sequential() {
      super(2);
    }

    public int updateAndGet(int index) {
      return updateAndGet(index, old -> 2 * old + 1);
    }

    public int getAndAccumulate(int index, int value) {
      return getAndAccumulate(index, value, (old, given) -> 3 * old + given);
    }
  }
}
