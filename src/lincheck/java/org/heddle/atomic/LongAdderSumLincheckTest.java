package org.heddle.atomic;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/**
 * A spec that Lincheck must refute. {@link LongAdder#sum} reads the cells one at a time, so it can
 * miss an increment and count the decrement that came after it.
 */
@Param(name = "amount", gen = LongGen.class, conf = "-1:1")
public class LongAdderSumLincheckTest {
  private final LongAdder adder = new LongAdder(2);

  public LongAdderSumLincheckTest() {
    adder.growTo(2); // Neighbouring threads now add to different cells.
  }

  @Operation
  public void add(@Param(name = "amount") long amount) {
    adder.add(amount);
  }

  @Operation
  public long sum() {
    return adder.sum();
  }

  @Test
  public void sumWithMixedSignsIsNotLinearizable() {
    LincheckAssertionError refuted =
        assertThrows(LincheckAssertionError.class, this::modelChecking);
    assertTrue(refuted.getMessage().contains("Invalid execution results"), refuted.getMessage());
  }

  /** Throws Lincheck's counterexample. */
  public void modelChecking() {
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .iterations(0)
            .sequentialSpecification(java.util.concurrent.atomic.LongAdder.class);
    scenario()
        .thread(call("sum"))
        .thread(call("add", 1L))
        .thread(call("add", -1L))
        .addTo(options, getClass());
    options.check(getClass());
    System.out.println("Searched a sum against adds of both signs, in two cells");
  }
}
