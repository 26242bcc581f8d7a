package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Map;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;

/** The contract {@code map}, on real threads. */
public final class MapStress {
  private MapStress() {}

  @Outcome(id = "null, 1", expect = ACCEPTABLE, desc = "the first call won")
  @Outcome(id = "2, null", expect = ACCEPTABLE, desc = "the second call won")
  @Outcome(id = "null, null", expect = FORBIDDEN, desc = "both calls found the key absent")
  public static class TwoPutsIfAbsent {
    private final Map<Object, Object> map;

    public TwoPutsIfAbsent(Map<Object, Object> map) {
      this.map = map;
    }

    @Actor
    public void first(LL_Result result) {
      result.r1 = map.putIfAbsent(0, 1);
    }

    @Actor
    public void second(LL_Result result) {
      result.r2 = map.putIfAbsent(0, 2);
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the get came first")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the value arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the value arrived before its contents")
  public static class Publication {
    private final Map<Object, Object> map;

    public Publication(Map<Object, Object> map) {
      this.map = map;
    }

    @Actor
    public void put() {
      map.put(0, Parcel.packed());
    }

    @Actor
    public void get(I_Result result) {
      result.r1 = Parcel.stateOf(map.get(0));
    }
  }

  /** Give it a map that grows at its second and third keys. */
  @Outcome(id = "true, 3", expect = ACCEPTABLE, desc = "every key was kept")
  @Outcome(id = "false, .*", expect = FORBIDDEN, desc = "a get missed a key that was moving")
  @Outcome(id = "true, [012]", expect = FORBIDDEN, desc = "a key was lost")
  public static class Growth {
    private final Map<Object, Object> map;

    public Growth(Map<Object, Object> map) {
      this.map = map;
      map.put(6, 6);
    }

    @Actor
    public void insert() {
      map.put(0, 0);
    }

    @Actor
    public void insertAndRead(ZI_Result result) {
      map.put(1, 1);
      result.r1 = map.containsKey(6);
    }

    @Arbiter
    public void count(ZI_Result result) {
      for (int key : new int[] {0, 1, 6}) {
        result.r2 += map.containsKey(key) ? 1 : 0;
      }
    }
  }
}
