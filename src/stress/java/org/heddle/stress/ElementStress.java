package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import java.util.Set;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZI_Result;

/** The contracts {@code set} and {@code list}, on real threads. */
public final class ElementStress {
  private ElementStress() {}

  @Outcome(id = "true, false, 1", expect = ACCEPTABLE, desc = "the first add won")
  @Outcome(id = "false, true, 1", expect = ACCEPTABLE, desc = "the second add won")
  @Outcome(id = "true, true, .*", expect = FORBIDDEN, desc = "both added the one element")
  public static class SameElementTwice {
    private final Set<Object> set;

    public SameElementTwice(Set<Object> set) {
      this.set = set;
    }

    @Actor
    public void first(ZZI_Result result) {
      result.r1 = set.add(1);
    }

    @Actor
    public void second(ZZI_Result result) {
      result.r2 = set.add(1);
    }

    @Arbiter
    public void size(ZZI_Result result) {
      result.r3 = set.size();
    }
  }

  @Outcome(id = "2", expect = ACCEPTABLE, desc = "both elements are there")
  @Outcome(id = "1", expect = FORBIDDEN, desc = "one append overwrote the other")
  public static class TwoAppends {
    private final List<Object> list;

    public TwoAppends(List<Object> list) {
      this.list = list;
    }

    @Actor
    public void first() {
      list.add(1);
    }

    @Actor
    public void second() {
      list.add(2);
    }

    @Arbiter
    public void size(I_Result result) {
      result.r1 = list.size();
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the list was still empty")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the element arrived whole")
  @Outcome(
      id = "0",
      expect = FORBIDDEN,
      desc = "the element, or its contents, came after its place")
  public static class Publication {
    private final List<Object> list;

    public Publication(List<Object> list) {
      this.list = list;
    }

    @Actor
    public void add() {
      list.add(Parcel.packed());
    }

    @Actor
    public void get(I_Result result) {
      result.r1 =
          list.isEmpty() ? Parcel.ABSENT : Math.max(Parcel.TORN, Parcel.stateOf(list.get(0)));
    }
  }
}
