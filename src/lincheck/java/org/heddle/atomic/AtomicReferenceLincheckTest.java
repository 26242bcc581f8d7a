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

/**
 * {@link AtomicReference} against the JDK's, used on one thread. Small integers are cached, so
 * equal values are the same object.
 */
@Param(name = "value", gen = IntGen.class, conf = "0:2")
public class AtomicReferenceLincheckTest extends AbstractLincheckTest {
  private final AtomicReference<Object> variable = new AtomicReference<>(0);

  @Operation
  public Object get() {
    return variable.get();
  }

  @Operation
  public void set(@Param(name = "value") Object value) {
    variable.set(value);
  }

  @Operation
  public Object getAndSet(@Param(name = "value") Object value) {
    return variable.getAndSet(value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") Object expected, @Param(name = "value") Object value) {
    return variable.compareAndSet(expected, value);
  }

  @Operation
  public Object compareAndExchange(
      @Param(name = "value") Object expected, @Param(name = "value") Object value) {
    return variable.compareAndExchange(expected, value);
  }

  @Operation
  public Object getAndUpdate() {
    return variable.getAndUpdate(Sequential::next);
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
                call("compareAndExchange", 0, 2),
                call("getAndUpdate")),
        // The expected value comes back while the exchange fails.
        scenario(call("set", 1))
            .thread(call("compareAndExchange", 0, 2))
            .thread(call("set", 0))
            .post(call("get")));
  }

  /** The JDK's class, with the operation that brings its own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicReference<Object> {
    private static final long serialVersionUID = 1L;

    public Sequential() {
      super(0);
    }

    public Object getAndUpdate() {
      return getAndUpdate(Sequential::next);
    }

    static Object next(Object old) {
      return (Integer) old + 1;
    }
  }
}
