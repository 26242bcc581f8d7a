package org.heddle.executor;

import org.heddle.lincheck.ExecutorServiceSpec;

/**
 * {@link ScheduledThreadPoolExecutor} with tasks that are due at once, since Lincheck's clock
 * stands still.
 */
public class ScheduledThreadPoolExecutorLincheckTest extends ExecutorServiceSpec {
  public ScheduledThreadPoolExecutorLincheckTest() {
    super(new ScheduledThreadPoolExecutor(1));
  }
}
