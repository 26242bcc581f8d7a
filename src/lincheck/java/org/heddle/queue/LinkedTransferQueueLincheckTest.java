package org.heddle.queue;

import org.heddle.lincheck.QueueSpec;
import org.junit.jupiter.api.Test;

/** {@link LinkedTransferQueue} is a linearizable FIFO queue while nobody waits in it. */
public class LinkedTransferQueueLincheckTest extends QueueSpec {
  public LinkedTransferQueueLincheckTest() {
    super(new LinkedTransferQueue<>());
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(customScenarios());
  }
}
