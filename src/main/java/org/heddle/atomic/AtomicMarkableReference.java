package org.heddle.atomic;

import org.jspecify.annotations.Nullable;

/**
 * A reference and a {@code boolean} mark that change together, such as a link and the note that its
 * node is deleted.
 *
 * <p>Each operation is linearizable and obstruction-free, and fails only if what it expected is not
 * there. One bit is no defence against the ABA problem: use {@link AtomicStampedReference} for
 * that.
 */
public class AtomicMarkableReference<V extends @Nullable Object> extends TaggedReference<V> {
  private static final int UNMARKED = 0;
  private static final int MARKED = 1;

  /** Starts with the given reference and mark. */
  public AtomicMarkableReference(V reference, boolean mark) {
    super(reference, tag(mark));
  }

  /** Reads the reference alone. */
  public V getReference() {
    return read().reference;
  }

  /** Reads the mark alone. */
  public boolean isMarked() {
    return read().tag == MARKED;
  }

  /** Reads both at one instant: returns the reference and leaves the mark in {@code holder[0]}. */
  public V get(boolean[] holder) {
    Version<V> seen = read();
    holder[0] = seen.tag == MARKED;
    return seen.reference;
  }

  /** Writes both. */
  public void set(V reference, boolean mark) {
    write(reference, tag(mark));
  }

  /** Replaces both if both are as expected, and tells whether it did. */
  public boolean compareAndSet(V expected, V replacement, boolean expectedMark, boolean nextMark) {
    return replace(expected, tag(expectedMark), replacement, tag(nextMark));
  }

  /** Calls {@link #compareAndSet}. Portable code allows for it to fail for no reason. */
  public boolean weakCompareAndSet(
      V expected, V replacement, boolean expectedMark, boolean nextMark) {
    return compareAndSet(expected, replacement, expectedMark, nextMark);
  }

  /** Writes the mark if the reference is the expected one, and tells whether it did. */
  public boolean attemptMark(V expected, boolean mark) {
    return retag(expected, tag(mark));
  }

  private static int tag(boolean mark) {
    return mark ? MARKED : UNMARKED;
  }
}
