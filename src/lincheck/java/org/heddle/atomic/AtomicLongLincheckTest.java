package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** {@link AtomicLong} against the JDK's, used on one thread. */
@Param(name = "value", gen = LongGen.class, conf = "0:2")
public class AtomicLongLincheckTest extends AbstractLincheckTest {
  private final AtomicLong variable = new AtomicLong();

  @Operation
  public long get() {
    return variable.get();
  }

  @Operation
  public void set(@Param(name = "value") long value) {
    variable.set(value);
  }

  @Operation
  public long getAndSet(@Param(name = "value") long value) {
    return variable.getAndSet(value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") long expected, @Param(name = "value") long value) {
    return variable.compareAndSet(expected, value);
  }

  @Operation
  public long compareAndExchange(
      @Param(name = "value") long expected, @Param(name = "value") long value) {
    return variable.compareAndExchange(expected, value);
  }

  @Operation
  public long getAndAdd(@Param(name = "value") long delta) {
    return variable.getAndAdd(delta);
  }

  @Operation
  public long incrementAndGet() {
    return variable.incrementAndGet();
  }

  @Operation
  public long updateAndGet() {
    return variable.updateAndGet(old -> 2 * old + 1);
  }

  @Operation
  public long getAndAccumulate(@Param(name = "value") long value) {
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
                call("getAndSet", 2L),
                call("compareAndSet", 0L, 1L),
                call("getAndAdd", 2L),
                call("incrementAndGet"),
                call("updateAndGet"),
                call("getAndAccumulate", 2L)),
        // The expected value comes back while the exchange fails.
        scenario(call("set", 1L))
            .thread(call("compareAndExchange", 0L, 2L))
            .thread(call("set", 0L))
            .post(call("get")));
  }

  /** The JDK's class, with the two operations that bring their own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicLong {
    private static final long serialVersionUID = 1L;

    public long updateAndGet() {
      return updateAndGet(old -> 2 * old + 1);
    }

    public long getAndAccumulate(long value) {
      return getAndAccumulate(value, (old, given) -> 3 * old + given);
    }
  }
}
