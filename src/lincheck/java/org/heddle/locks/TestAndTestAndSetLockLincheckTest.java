package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/** {@link TestAndTestAndSetLock} guards a counter. */
public class TestAndTestAndSetLockLincheckTest extends LockSpec {
  public TestAndTestAndSetLockLincheckTest() {
    super(new TestAndTestAndSetLock());
  }
}
