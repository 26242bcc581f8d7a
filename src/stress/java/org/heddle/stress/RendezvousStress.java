package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.heddle.sync.Exchanger;
import org.heddle.sync.Phaser;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;

/** The phaser and the exchanger on real threads. */
public final class RendezvousStress {
  private RendezvousStress() {}

  @Outcome(id = "3, 3", expect = ACCEPTABLE, desc = "both saw onAdvance's sum of both writes")
  @Outcome(expect = FORBIDDEN, desc = "onAdvance missed a write, ran twice, or was not seen")
  public static class TieredAdvance {
    private int left;
    private int right;
    private int sum;
    private final Phaser root =
        new Phaser(1) {
          @Override
          protected boolean onAdvance(int phase, int registeredParties) {
            sum += left + right;
            return false;
          }
        };
    private final Phaser child = new Phaser(root, 1);

    @Actor
    public void atTheRoot(II_Result result) {
      left = 1;
      root.arriveAndAwaitAdvance();
      result.r1 = sum;
    }

    @Actor
    public void atTheChild(II_Result result) {
      right = 2;
      child.arriveAndAwaitAdvance();
      result.r2 = sum;
    }
  }

  @Outcome(id = "2, 1", expect = ACCEPTABLE, desc = "each saw what the other put in its item")
  @Outcome(expect = FORBIDDEN, desc = "one got its own item back, or missed the other's write")
  public static class Swap {
    private final Exchanger<int[]> exchanger = new Exchanger<>();
    private final int[] left = new int[1];
    private final int[] right = new int[1];

    @Actor
    public void left(II_Result result) {
      result.r1 = swap(left, 1);
    }

    @Actor
    public void right(II_Result result) {
      result.r2 = swap(right, 2);
    }

    private int swap(int[] item, int content) {
      item[0] = content;
      try {
        return exchanger.exchange(item)[0];
      } catch (InterruptedException e) {
        throw new IllegalStateException("nothing interrupts an actor", e);
      }
    }
  }
}
