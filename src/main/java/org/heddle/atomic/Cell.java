package org.heddle.atomic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;

/** One part of a {@link StripedNumber}, alone on its cache line. */
final class Cell {
  private static final VarHandle PART = Fields.handle(MethodHandles.lookup(), "part", long.class);

  // HotSpot lays out fields of one size in the order they are declared. With 56 idle bytes on each
  // side, no other object reaches into the part's 64-byte line. Only speed depends on this.
  long before1, before2, before3, before4, before5, before6, before7;
  private volatile long part;
  long after1, after2, after3, after4, after5, after6, after7;

  Cell(long identity) {
    part = identity;
  }

  long read() {
    return part;
  }

  boolean replace(long seen, long next) {
    return PART.compareAndSet(this, seen, next);
  }

  /** Removes the part and leaves the identity, in one step. */
  long take(long identity) {
    return (long) PART.getAndSet(this, identity);
  }
}
