package org.heddle.testbed.explorer.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Mode;
import org.jspecify.annotations.Nullable;

/** A place in one variable's order of writes. */
final class Write {
  /** Null for the value that the race began with. */
  final @Nullable Event event;

  final long bits;
  final @Nullable Object reference;
  final boolean isVolatile;

  /** What a read of it acquires. */
  final VectorClock released;

  /** What the volatile writes up to it have released. */
  VectorClock releasedSoFar = VectorClock.ZERO;

  /** What is {@link ThreadView#sequenced} before a volatile read of it. */
  VectorClock sequenced = VectorClock.ZERO;

  /** It grows along the variable's order. */
  double rank;

  boolean hasVolatileRead;

  /** The write before it, unless no read can miss this one. */
  @Nullable Write previous;

  /** Each thread's first read of it, and its first that is not plain. */
  private List<Event> reads = List.of();

  Write(long bits, @Nullable Object reference) {
    event = null;
    this.bits = bits;
    this.reference = reference;
    isVolatile = false;
    released = VectorClock.ZERO;
  }

  Write(Event event, boolean isVolatile, VectorClock released) {
    this.event = event;
    bits = event.after;
    reference = event.referenceAfter;
    this.isVolatile = isVolatile;
    this.released = released;
  }

  @SuppressWarnings("ReferenceEquality") // A field holds an object, not what it equals.
  boolean has(long otherBits, @Nullable Object otherReference) {
    return bits == otherBits && reference == otherReference;
  }

  void addRead(Event read) {
    if (previous == null) {
      return;
    }
    for (Event earlier : reads) {
      if (earlier.thread == read.thread
          && (earlier.mode != Mode.PLAIN || read.mode == Mode.PLAIN)) {
        return;
      }
    }
    reads = reads.isEmpty() ? new ArrayList<>(2) : reads;
    reads.add(read);
  }

  boolean hasRead(Predicate<Event> wanted) {
    for (Event read : reads) {
      if (wanted.test(read)) {
        return true;
      }
    }
    return false;
  }
}
