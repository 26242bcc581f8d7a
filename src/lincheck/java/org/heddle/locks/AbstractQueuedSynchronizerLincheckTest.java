package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/** The smallest mutex on {@link AbstractQueuedSynchronizer} guards a counter. */
public class AbstractQueuedSynchronizerLincheckTest extends LockSpec {
  public AbstractQueuedSynchronizerLincheckTest() {
    super(new MutexScenarios.Mutex());
  }
}
