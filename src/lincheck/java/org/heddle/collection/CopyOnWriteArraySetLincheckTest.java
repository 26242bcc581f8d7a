package org.heddle.collection;

import org.heddle.lincheck.SetSpec;

/** {@link CopyOnWriteArraySet} is a linearizable set. */
public class CopyOnWriteArraySetLincheckTest extends SetSpec {
  public CopyOnWriteArraySetLincheckTest() {
    super(new CopyOnWriteArraySet<>());
  }
}
