package org.heddle.collection;

import org.heddle.lincheck.SetSpec;

/** The set of {@link ConcurrentHashMap#newKeySet} is linearizable. */
public class ConcurrentHashMapKeySetLincheckTest extends SetSpec {
  public ConcurrentHashMapKeySetLincheckTest() {
    super(ConcurrentHashMap.newKeySet());
  }
}
