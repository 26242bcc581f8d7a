package org.heddle.queue;

import org.heddle.lincheck.BlockingQueueSpec;

/** {@link ArrayBlockingQueue} is a linearizable, bounded FIFO queue. */
public class ArrayBlockingQueueLincheckTest extends BlockingQueueSpec {
  public ArrayBlockingQueueLincheckTest() {
    super(new ArrayBlockingQueue<>(CAPACITY));
  }
}
