package org.heddle.forkjoin;

import java.util.concurrent.Callable;
import org.heddle.lincheck.FutureSpec;

/** A {@link ForkJoinTask} has one outcome. */
public class ForkJoinTaskLincheckTest extends FutureSpec<ForkJoinTask<Integer>> {
  @Override
  protected ForkJoinTask<Integer> newFuture(Callable<Integer> task) {
    return ForkJoinTask.adapt(task);
  }

  @Override
  protected void run(ForkJoinTask<Integer> future) {
    future.quietlyInvoke();
  }
}
