package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/**
 * A lock on {@link AbstractQueuedLongSynchronizer}, with a state beyond 32 bits, guards a counter.
 */
public class AbstractQueuedLongSynchronizerLincheckTest extends LockSpec {
  public AbstractQueuedLongSynchronizerLincheckTest() {
    super(new LongStateScenarios.LongLock());
  }
}
