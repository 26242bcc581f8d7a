package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each of two threads writes its own field and then reads the other's. */
public final class StoreBuffering {
  private StoreBuffering() {}

  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "a write was seen")
  @Outcome(id = "0, 0", expect = FORBIDDEN, desc = "neither thread saw the other's write")
  public static class Broken {
    private int x;
    private int y;

    @Actor
    public void first(II_Result seen) {
      x = 1;
      seen.r1 = y; // May be read while x = 1 still waits in this core's store buffer.
    }

    @Actor
    public void second(II_Result seen) {
      y = 1;
      seen.r2 = x;
    }
  }

  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "a write was seen")
  @Outcome(id = "0, 0", expect = FORBIDDEN, desc = "neither thread saw the other's write")
  public static class Repaired {
    private volatile int x; // All threads agree on one order of the volatile accesses.
    private volatile int y;

    @Actor
    public void first(II_Result seen) {
      x = 1;
      seen.r1 = y;
    }

    @Actor
    public void second(II_Result seen) {
      y = 1;
      seen.r2 = x;
    }
  }
}
