package org.heddle.queue;

import org.heddle.lincheck.BlockingQueueSpec;

/** {@link LinkedBlockingQueue} is a linearizable, bounded FIFO queue. */
public class LinkedBlockingQueueLincheckTest extends BlockingQueueSpec {
  public LinkedBlockingQueueLincheckTest() {
    super(new LinkedBlockingQueue<>(CAPACITY));
  }
}
