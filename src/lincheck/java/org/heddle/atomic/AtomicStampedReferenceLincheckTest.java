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
 * {@link AtomicStampedReference} against the JDK's, used on one thread. Small integers are cached,
 * so equal values are the same object.
 */
@Param(name = "value", gen = IntGen.class, conf = "0:1")
@Param(name = "stamp", gen = IntGen.class, conf = "0:1")
public class AtomicStampedReferenceLincheckTest extends AbstractLincheckTest {
  private final AtomicStampedReference<Object> variable = new AtomicStampedReference<>(0, 0);

  @Operation
  public List<Object> get() {
    int[] stamp = new int[1];
    Object reference = variable.get(stamp);
    return List.of(reference, stamp[0]);
  }

  @Operation
  public Object getReference() {
    return variable.getReference();
  }

  @Operation
  public int getStamp() {
    return variable.getStamp();
  }

  @Operation
  public void set(@Param(name = "value") Object value, @Param(name = "stamp") int stamp) {
    variable.set(value, stamp);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") Object expected,
      @Param(name = "value") Object value,
      @Param(name = "stamp") int expectedStamp,
      @Param(name = "stamp") int stamp) {
    return variable.compareAndSet(expected, value, expectedStamp, stamp);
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
                call("get"),
                call("set", 1, 1),
                call("compareAndSet", 0, 1, 0, 0),
                call("compareAndSet", 0, 0, 0, 1)),
        // What is expected is there all along, though it is stored again.
        scenario()
            .thread(call("compareAndSet", 0, 1, 0, 1))
            .thread(call("set", 0, 0), call("compareAndSet", 0, 0, 0, 0))
            .post(call("get")));
  }

  /** The JDK's class, with a get that returns the pair. */
  public static class Sequential
      extends java.util.concurrent.atomic.AtomicStampedReference<Object> {
    public Sequential() {
      super(0, 0);
    }

    public List<Object> get() {
      int[] stamp = new int[1];
      Object reference = get(stamp);
      return List.of(reference, stamp[0]);
    }
  }
}
