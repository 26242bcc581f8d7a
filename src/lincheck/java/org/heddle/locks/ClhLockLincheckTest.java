package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/** {@link ClhLock} guards a counter. */
public class ClhLockLincheckTest extends LockSpec {
  public ClhLockLincheckTest() {
    super(new ClhLock());
  }
}
