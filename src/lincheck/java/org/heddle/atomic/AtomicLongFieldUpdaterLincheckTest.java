package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** {@link AtomicLongFieldUpdater} against the JDK's atomic {@code long}, used on one thread. */
@Param(name = "value", gen = LongGen.class, conf = "0:2")
public class AtomicLongFieldUpdaterLincheckTest extends AbstractLincheckTest {
  private static final AtomicLongFieldUpdater<AtomicLongFieldUpdaterLincheckTest> FIELD =
      AtomicLongFieldUpdater.newUpdater(AtomicLongFieldUpdaterLincheckTest.class, "field");

  volatile long field;

  @Operation
  public long get() {
    return FIELD.get(this);
  }

  @Operation
  public void set(@Param(name = "value") long value) {
    FIELD.set(this, value);
  }

  @Operation
  public long getAndSet(@Param(name = "value") long value) {
    return FIELD.getAndSet(this, value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") long expected, @Param(name = "value") long value) {
    return FIELD.compareAndSet(this, expected, value);
  }

  @Operation
  public long getAndAdd(@Param(name = "value") long amount) {
    return FIELD.getAndAdd(this, amount);
  }

  @Operation
  public long incrementAndGet() {
    return FIELD.incrementAndGet(this);
  }

  @Operation
  public long updateAndGet() {
    return FIELD.updateAndGet(this, old -> 2 * old + 1);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario()
        .post(call("get"))
        .withEveryPair(
            call("getAndSet", 2L),
            call("compareAndSet", 0L, 1L),
            call("incrementAndGet"),
            call("updateAndGet"));
  }

  /** The JDK's variable, with the operation that brings its own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicLong {
    private static final long serialVersionUID = 1L;

    public long updateAndGet() {
      return updateAndGet(old -> 2 * old + 1);
    }
  }
}
