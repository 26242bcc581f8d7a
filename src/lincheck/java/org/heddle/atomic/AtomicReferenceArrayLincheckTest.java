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
 * {@link AtomicReferenceArray} against the JDK's, used on one thread. Small integers are cached, so
 * equal values are the same object.
 */
@Param(name = "index", gen = IntGen.class, conf = "0:1")
@Param(name = "value", gen = IntGen.class, conf = "0:2")
public class AtomicReferenceArrayLincheckTest extends AbstractLincheckTest {
  private final AtomicReferenceArray<Object> array =
      new AtomicReferenceArray<>(new Object[] {0, 0});

  @Operation
  public Object get(@Param(name = "index") int index) {
    return array.get(index);
  }

  @Operation
  public void set(@Param(name = "index") int index, @Param(name = "value") Object value) {
    array.set(index, value);
  }

  @Operation
  public Object getAndSet(@Param(name = "index") int index, @Param(name = "value") Object value) {
    return array.getAndSet(index, value);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "index") int index,
      @Param(name = "value") Object expected,
      @Param(name = "value") Object value) {
    return array.compareAndSet(index, expected, value);
  }

  @Operation
  public Object compareAndExchange(
      @Param(name = "index") int index,
      @Param(name = "value") Object expected,
      @Param(name = "value") Object value) {
    return array.compareAndExchange(index, expected, value);
  }

  @Operation
  public Object getAndUpdate(@Param(name = "index") int index) {
    return array.getAndUpdate(index, Sequential::next);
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
                call("compareAndExchange", 0, 0, 2),
                call("getAndUpdate", 0)),
        // The expected value comes back while the exchange fails.
        scenario(call("set", 0, 1))
            .thread(call("compareAndExchange", 0, 0, 2))
            .thread(call("set", 0, 0))
            .post(call("get", 0)));
  }

  /** The JDK's class, with the operation that brings its own function. */
  public static class Sequential extends java.util.concurrent.atomic.AtomicReferenceArray<Object> {
    private static final long serialVersionUID = 1L;

    public Sequential() {
      super(new Object[] {0, 0});
    }

    public Object getAndUpdate(int index) {
      return getAndUpdate(index, Sequential::next);
    }

    static Object next(Object old) {
      return (Integer) old + 1;
    }
  }
}
