package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/** {@link McsLock} guards a counter. */
public class McsLockLincheckTest extends LockSpec {
  public McsLockLincheckTest() {
    super(new McsLock());
  }
}
