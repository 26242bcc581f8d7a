package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.NavigableSet;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.LZ_Result;

/** Sorted collections, on real threads. */
public final class NavigableStress {
  private NavigableStress() {}

  @Outcome(id = "2, false", expect = ACCEPTABLE, desc = "the poll came before the add")
  @Outcome(id = "1, true", expect = ACCEPTABLE, desc = "the add came before the poll")
  @Outcome(id = "2, true", expect = FORBIDDEN, desc = "the poll took 2 when 1 was there")
  public static class PollAgainstNewFirst {
    private final NavigableSet<Object> set;

    public PollAgainstNewFirst(NavigableSet<Object> set) {
      this.set = set;
      set.add(2);
    }

    @Actor
    public void poll(LZ_Result result) {
      result.r1 = set.pollFirst();
    }

    @Actor
    public void addAndLook(LZ_Result result) {
      set.add(1);
      result.r2 = set.contains(2);
    }
  }
}
