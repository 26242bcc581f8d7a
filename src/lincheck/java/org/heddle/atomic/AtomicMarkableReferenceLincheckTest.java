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
 * {@link AtomicMarkableReference} against the JDK's, used on one thread. Small integers are cached,
 * so equal values are the same object.
 */
@Param(name = "value", gen = IntGen.class, conf = "0:1")
public class AtomicMarkableReferenceLincheckTest extends AbstractLincheckTest {
  private final AtomicMarkableReference<Object> variable = new AtomicMarkableReference<>(0, false);

  @Operation
  public List<Object> get() {
    boolean[] mark = new boolean[1];
    Object reference = variable.get(mark);
    return List.of(reference, mark[0]);
  }

  @Operation
  public Object getReference() {
    return variable.getReference();
  }

  @Operation
  public boolean isMarked() {
    return variable.isMarked();
  }

  @Operation
  public void set(@Param(name = "value") Object value, boolean mark) {
    variable.set(value, mark);
  }

  @Operation
  public boolean compareAndSet(
      @Param(name = "value") Object expected,
      @Param(name = "value") Object value,
      boolean expectedMark,
      boolean mark) {
    return variable.compareAndSet(expected, value, expectedMark, mark);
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
                call("set", 1, true),
                call("compareAndSet", 0, 1, false, false),
                call("compareAndSet", 0, 0, false, true)),
        // What is expected is there all along, though it is stored again.
        scenario()
            .thread(call("compareAndSet", 0, 1, false, true))
            .thread(call("set", 0, false), call("compareAndSet", 0, 0, false, false))
            .post(call("get")));
  }

  /** The JDK's class, with a get that returns the pair. */
  public static class Sequential
      extends java.util.concurrent.atomic.AtomicMarkableReference<Object> {
    public Sequential() {
      super(0, false);
    }

    public List<Object> get() {
      boolean[] mark = new boolean[1];
      Object reference = get(mark);
      return List.of(reference, mark[0]);
    }
  }
}
