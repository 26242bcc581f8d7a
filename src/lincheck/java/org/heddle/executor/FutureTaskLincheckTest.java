package org.heddle.executor;

import java.util.concurrent.Callable;
import org.heddle.lincheck.FutureSpec;

/** A {@link FutureTask} has one outcome. */
public class FutureTaskLincheckTest extends FutureSpec<FutureTask<Integer>> {
  @Override
  protected FutureTask<Integer> newFuture(Callable<Integer> task) {
    return new FutureTask<>(task);
  }

  @Override
  protected void run(FutureTask<Integer> future) {
    future.run();
  }
}
