package org.heddle.queue;

import org.heddle.lincheck.QueueSpec;
import org.junit.jupiter.api.Test;

/** {@link ConcurrentLinkedQueue} is a linearizable FIFO queue in which no call waits. */
public class ConcurrentLinkedQueueLincheckTest extends QueueSpec {
  public ConcurrentLinkedQueueLincheckTest() {
    super(new ConcurrentLinkedQueue<>());
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(customScenarios());
  }
}
