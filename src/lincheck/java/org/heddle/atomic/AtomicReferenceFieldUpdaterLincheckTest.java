package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * {@link AtomicReferenceFieldUpdater} on small integers, whose boxes are equal only if they are the
 * same.
 */
@Param(name = "value", gen = IntGen.class, conf = "0:2")
public class AtomicReferenceFieldUpdaterLincheckTest extends AbstractLincheckTest {
  private static final AtomicReferenceFieldUpdater<AtomicReferenceFieldUpdaterLincheckTest, Integer>
      FIELD =
          AtomicReferenceFieldUpdater.newUpdater(
              AtomicReferenceFieldUpdaterLincheckTest.class, Integer.class, "field");

  volatile Integer field = 0;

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
  public int updateAndGet() {
    return FIELD.updateAndGet(this, old -> (old + 1) % 3);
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
        .withEveryPair(call("getAndSet", 2), call("compareAndSet", 0, 1), call("updateAndGet"));
  }

  /** The JDK's atomic int, with the operation that brings its own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicInteger {
    private static final long serialVersionUID = 1L;

    public int updateAndGet() {
      return updateAndGet(old -> (old + 1) % 3);
    }
  }
}
