package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.J_Result;

/** The adders and accumulators, on real threads. Each decimal digit counts one thread's adds. */
public final class StripedStress {
  /** Enough for one collision to create the table and for later ones to grow it. */
  private static final int ADDS = 4;

  private StripedStress() {}

  /** An adder, or an accumulator that adds, which starts at zero. */
  public record Counter(LongConsumer add, LongSupplier sum, LongSupplier sumThenReset) {
    private void addRepeatedly(long amount) {
      for (int i = 0; i < ADDS; i++) {
        add.accept(amount);
      }
    }
  }

  @Outcome(id = "44", expect = ACCEPTABLE, desc = "every add counted once")
  @Outcome(expect = FORBIDDEN, desc = "an add was lost or counted twice")
  public static class AddAgainstAdd {
    private final Counter counter;

    public AddAgainstAdd(Counter counter) {
      this.counter = counter;
    }

    @Actor
    public void addOnes() {
      counter.addRepeatedly(1);
    }

    @Actor
    public void addTens() {
      counter.addRepeatedly(10);
    }

    @Arbiter
    public void sum(J_Result result) {
      result.r1 = counter.sum().getAsLong();
    }
  }

  @Outcome(id = "4", expect = ACCEPTABLE, desc = "every add was taken or kept")
  @Outcome(expect = FORBIDDEN, desc = "an add was lost or counted twice")
  public static class AddAgainstReset {
    private final Counter counter;
    private long taken;

    public AddAgainstReset(Counter counter) {
      this.counter = counter;
    }

    @Actor
    public void addOnes() {
      counter.addRepeatedly(1);
    }

    @Actor
    public void takeTwice() {
      taken = counter.sumThenReset().getAsLong() + counter.sumThenReset().getAsLong();
    }

    @Arbiter
    public void total(J_Result result) {
      result.r1 = taken + counter.sum().getAsLong();
    }
  }
}
