package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** {@link AtomicLongArray} against the JDK's, used on one thread. */
@Param(name = "index", gen = IntGen.class, conf = "0:1")
@Param(name = "value", gen = LongGen.class, conf = "0:2")
public class AtomicLongArrayLincheckTest extends AbstractLincheckTest {
  private final AtomicLongArray array = new AtomicLongArray(2);

  @Operation
  public long get(@Param(name = "index") int index) {
    return array.get(index);
  }

  @Operation
  public void set(@Param(name = "index") int index, @Param(name = "value") long value) {
    array.set(index, value);
  }

  @Operation
  public long getAndSet(@Param(name = "index") int index, @Param(name = "value") long value) {
    return array.getAndSet(index, value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "index") int index,
      @Param(name = "value") long expected,
      @Param(name = "value") long value) {
    return array.compareAndSet(index, expected, value);
  }

  @Operation
  public long compareAndExchange(
      @Param(name = "index") int index,
      @Param(name = "value") long expected,
      @Param(name = "value") long value) {
    return array.compareAndExchange(index, expected, value);
  }

  @Operation
  public long getAndAdd(@Param(name = "index") int index, @Param(name = "value") long delta) {
    return array.getAndAdd(index, delta);
  }

  @Operation
  public long incrementAndGet(@Param(name = "index") int index) {
    return array.incrementAndGet(index);
  }

  @Operation
  public long updateAndGet(@Param(name = "index") int index) {
    return array.updateAndGet(index, old -> 2 * old + 1);
  }

  @Operation
  public long getAndAccumulate(
      @Param(name = "index") int index, @Param(name = "value") long value) {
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
                call("getAndSet", 0, 2L),
                call("compareAndSet", 0, 0L, 1L),
                call("getAndAdd", 0, 2L),
                call("incrementAndGet", 0),
                call("updateAndGet", 0),
                call("getAndAccumulate", 0, 2L)),
        // The expected value comes back while the exchange fails.
        scenario(call("set", 0, 1L))
            .thread(call("compareAndExchange", 0, 0L, 2L))
            .thread(call("set", 0, 0L))
            .post(call("get", 0)));
  }

  /** The JDK's class, with the two operations that bring their own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicLongArray {
    private static final long serialVersionUID = 1L;

    public Sequential() {
      super(2);
    }

    public long updateAndGet(int index) {
      return updateAndGet(index, old -> 2 * old + 1);
    }

    public long getAndAccumulate(int index, long value) {
      return getAndAccumulate(index, value, (old, given) -> 3 * old + given);
    }
  }
}
