package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/** A location with access to its value. One with a negative offset holds the value itself. */
final class Cell extends Location {
  // Of any object.
  static final long MONITOR = -2;
  static final long WAIT_SET = -3;

  // Of a thread.
  static final long INTERRUPT = -5;
  static final long LIFE = -6;

  // Of the run.
  static final long CLOCK = -7;
  static final long CLOCK_WAS_READ = -8;
  static final long CLOCK_HAS_JUMPED = -9;
  static final long WOKE_SPURIOUSLY = -10;
  static final long FAILED_SPURIOUSLY = -11;
  static final long OUTSIDE_WORLD = -12;

  /** The owner of memory outside the heap, whose offsets are addresses. */
  static final Object OFF_HEAP = new Object();

  long value;

  /** For a monitor, how often its owner has entered it. */
  int holds;

  /** Its place in the heap's table. */
  int slot;

  boolean isSaved;
  private long saved;
  private @Nullable Object savedReference;

  // What a scan of a loop's round has found out about this cell. See Round.
  int scan;
  long last;
  @Nullable Object lastReference;
  boolean isChanged;

  long bits() {
    return offset < 0
        ? value
        : type == 'L' ? 0 : load(owner == OFF_HEAP ? null : owner, offset, type);
  }

  @Nullable Object reference() {
    return type == 'L' ? RawMemory.getReference(owner, offset) : null;
  }

  @SuppressWarnings("ReferenceEquality") // A field holds an object, not what it equals.
  boolean has(long bits, @Nullable Object reference) {
    return bits() == bits && reference() == reference;
  }

  void save() {
    isSaved = true;
    saved = bits();
    savedReference = reference();
  }

  /** Whether it stands for several bytes, each of which is a variable to Java. */
  boolean isWord() {
    return owner instanceof byte[] || owner == OFF_HEAP;
  }

  void store(long bits, @Nullable Object reference) {
    store(owner == OFF_HEAP ? null : owner, offset, type, bits, reference);
  }

  void restore() {
    store(saved, savedReference);
  }

  static void store(
      @Nullable Object base, long offset, char type, long bits, @Nullable Object reference) {
    switch (type) {
      case 'L' -> RawMemory.putReference(base, offset, reference);
      case 'J', 'D' -> RawMemory.putLong(base, offset, bits);
      case 'I', 'F' -> RawMemory.putInt(base, offset, (int) bits);
      case 'S', 'C' -> RawMemory.putShort(base, offset, (short) bits);
      default -> RawMemory.putByte(base, offset, (byte) bits);
    }
  }

  /** A primitive's bits, widened as the JVM widens its type. */
  static long load(@Nullable Object base, long offset, char type) {
    return switch (type) {
      case 'J', 'D' -> RawMemory.getLong(base, offset);
      case 'I', 'F' -> RawMemory.getInt(base, offset);
      case 'S' -> RawMemory.getShort(base, offset);
      case 'C' -> (char) RawMemory.getShort(base, offset);
      default -> RawMemory.getByte(base, offset);
    };
  }
}
