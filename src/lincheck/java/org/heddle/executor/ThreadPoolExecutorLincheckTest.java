package org.heddle.executor;

import java.util.concurrent.TimeUnit;
import org.heddle.lincheck.ExecutorServiceSpec;
import org.heddle.queue.LinkedBlockingQueue;

/** {@link ThreadPoolExecutor} with one worker and a queue. */
public class ThreadPoolExecutorLincheckTest extends ExecutorServiceSpec {
  public ThreadPoolExecutorLincheckTest() {
    super(new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()));
  }
}
