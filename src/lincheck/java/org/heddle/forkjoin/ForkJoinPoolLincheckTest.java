package org.heddle.forkjoin;

import org.heddle.lincheck.ExecutorServiceSpec;

/** {@link ForkJoinPool} with one worker, which looks for work once more before it rests. */
public class ForkJoinPoolLincheckTest extends ExecutorServiceSpec {
  public ForkJoinPoolLincheckTest() {
    super(
        new ForkJoinPool(
            new Limits(1, 0, 1, 1, Long.MAX_VALUE / 2),
            pool -> new ForkJoinWorkerThread(pool),
            null,
            false,
            null,
            new Tuning(1, 2, 1, 1),
            false));
  }
}
