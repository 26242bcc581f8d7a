package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** {@link AtomicIntegerFieldUpdater} against the JDK's atomic {@code int}, used on one thread. */
@Param(name = "value", gen = IntGen.class, conf = "0:2")
public class AtomicIntegerFieldUpdaterLincheckTest extends AbstractLincheckTest {
  private static final AtomicIntegerFieldUpdater<AtomicIntegerFieldUpdaterLincheckTest> FIELD =
      AtomicIntegerFieldUpdater.newUpdater(AtomicIntegerFieldUpdaterLincheckTest.class, "field");

  volatile int field;

  @Operation
  public int get() {
    return FIELD.get(this);
  }

  @Operation
  public void set(@Param(name = "value") int value) {
    FIELD.set(this, value);
  }

  @Operation
  public int getAndSet(@Param(name = "value") int value) {
    return FIELD.getAndSet(this, value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") int expected, @Param(name = "value") int value) {
    return FIELD.compareAndSet(this, expected, value);
  }

  @Operation
  public int getAndAdd(@Param(name = "value") int amount) {
    return FIELD.getAndAdd(this, amount);
  }

  @Operation
  public int incrementAndGet() {
    return FIELD.incrementAndGet(this);
  }

  @Operation
  public int updateAndGet() {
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
            call("getAndSet", 2),
            call("compareAndSet", 0, 1),
            call("incrementAndGet"),
            call("updateAndGet"));
  }

  /** The JDK's variable, with the operation that brings its own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicInteger {
    private static final long serialVersionUID = 1L;

    public int updateAndGet() {
      return updateAndGet(old -> 2 * old + 1);
    }
  }
}
