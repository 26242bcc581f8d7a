package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/** {@link ReentrantLock} guards a counter. */
public class ReentrantLockLincheckTest extends LockSpec {
  public ReentrantLockLincheckTest() {
    super(new ReentrantLock());
  }
}
