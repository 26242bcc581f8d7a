package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.heddle.forkjoin.CountedCompleter;
import org.heddle.forkjoin.ForkJoinTask;
import org.heddle.forkjoin.WorkStealingDeque;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** The work-stealing deque and the tasks, on real threads. */
public final class ForkJoinStress {
  private ForkJoinStress() {}

  /** The results are what the pop and the two steals got, with 0 for nothing. */
  @Outcome(id = "2, 1, 0", expect = ACCEPTABLE, desc = "the owner got the newer element")
  @Outcome(id = "0, 1, 2", expect = ACCEPTABLE, desc = "the thief got both")
  @Outcome(expect = FORBIDDEN, desc = "an element was lost or given out twice")
  public static class PopAgainstTwoSteals {
    private final WorkStealingDeque<Integer> deque = new WorkStealingDeque<>(2);

    public PopAgainstTwoSteals() {
      deque.push(1);
      deque.push(2);
    }

    @Actor
    public void owner(III_Result result) {
      result.r1 = orZero(deque.pop());
    }

    @Actor
    public void thief(III_Result result) {
      result.r2 = orZero(deque.steal());
      result.r3 = orZero(deque.steal());
    }

    @Arbiter
    public void leftOver(III_Result result) {
      if (deque.steal() != null) {
        result.r1 = -1;
      }
    }

    private static int orZero(@Nullable Integer element) {
      return element == null ? 0 : element;
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the steal came first")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the parcel arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the parcel arrived before its contents")
  public static class PushAgainstSteal {
    private final WorkStealingDeque<Parcel> deque = new WorkStealingDeque<>(1);

    @Actor
    public void owner() {
      deque.push(Parcel.packed());
    }

    @Actor
    public void thief(I_Result result) {
      result.r1 = Parcel.stateOf(deque.steal());
    }
  }

  @Outcome(id = "2", expect = ACCEPTABLE, desc = "the task was not done yet")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "join gave the whole result")
  @Outcome(expect = FORBIDDEN, desc = "the task was done before its result could be seen")
  public static class RunAgainstJoin {
    private final ForkJoinTask<Parcel> task = ForkJoinTask.adapt(Parcel::packed);

    @Actor
    public void run() {
      task.quietlyInvoke();
    }

    @Actor
    public void join(I_Result result) {
      result.r1 = task.isDone() ? Parcel.stateOf(task.join()) : 2;
    }
  }

  @Outcome(id = "1, 3", expect = ACCEPTABLE, desc = "one completion, which saw both writes")
  @Outcome(expect = FORBIDDEN, desc = "not one completion, or one that missed a write")
  public static class TwoArrivals {
    private int first;
    private int second;
    private int completions;
    private int seen;

    private final CountedCompleter<Void> root =
        new CountedCompleter<>(null, 1) {
          @Override
          public void compute() {}

          @Override
          public void onCompletion(CountedCompleter<?> caller) {
            completions++;
            seen = first + second;
          }
        };

    @Actor
    public void one() {
      first = 1;
      root.tryComplete();
    }

    @Actor
    public void other() {
      second = 2;
      root.tryComplete();
    }

    @Arbiter
    public void judge(II_Result result) {
      result.r1 = completions;
      result.r2 = seen;
    }
  }
}
