package org.heddle.queue;

import org.heddle.lincheck.DequeSpec;
import org.junit.jupiter.api.Test;

/** {@link ConcurrentLinkedDeque} is a linearizable deque in which no call waits. */
public class ConcurrentLinkedDequeLincheckTest extends DequeSpec {
  public ConcurrentLinkedDequeLincheckTest() {
    super(new ConcurrentLinkedDeque<>());
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(customScenarios());
  }
}
