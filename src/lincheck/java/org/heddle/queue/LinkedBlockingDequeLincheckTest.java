package org.heddle.queue;

import org.heddle.lincheck.BlockingQueueSpec;
import org.heddle.lincheck.DequeSpec;

/** {@link LinkedBlockingDeque} is a linearizable, bounded deque. */
public class LinkedBlockingDequeLincheckTest extends DequeSpec {
  public LinkedBlockingDequeLincheckTest() {
    super(new LinkedBlockingDeque<>(BlockingQueueSpec.CAPACITY));
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return BlockingQueueSpec.BoundedQueue.class;
  }
}
