package org.heddle.locks;

import org.heddle.lincheck.LockSpec;

/** {@link TicketLock} guards a counter. */
public class TicketLockLincheckTest extends LockSpec {
  public TicketLockLincheckTest() {
    super(new TicketLock());
  }
}
