package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** {@link AtomicBoolean} against the JDK's, used on one thread. */
public class AtomicBooleanLincheckTest extends AbstractLincheckTest {
  private final AtomicBoolean variable = new AtomicBoolean();

  @Operation
  public boolean get() {
    return variable.get();
  }

  @Operation
  public void set(boolean value) {
    variable.set(value);
  }

  @Operation
  public boolean getAndSet(boolean value) {
    return variable.getAndSet(value);
  }

  @Operation
  public boolean compareAndSet(boolean expected, boolean value) {
    return variable.compareAndSet(expected, value);
  }

  @Operation
  public boolean compareAndExchange(boolean expected, boolean value) {
    return variable.compareAndExchange(expected, value);
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(customScenarios());
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return java.util.concurrent.atomic.AtomicBoolean.class;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario()
        .post(call("get"))
        .withEveryPair(
            call("getAndSet", true),
            call("compareAndSet", false, true),
            call("compareAndExchange", false, true));
  }
}
