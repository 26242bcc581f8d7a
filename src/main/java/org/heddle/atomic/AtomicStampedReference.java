package org.heddle.atomic;

import org.jspecify.annotations.Nullable;

/**
 * A reference and an {@code int} stamp that change together.
 *
 * <p>Each operation is linearizable and obstruction-free, and fails only if what it expected is not
 * there. If every update advances the stamp, a compare-and-set notices that a reference was
 * replaced and then put back (the ABA problem), unless the stamp has wrapped all the way around.
 * The model {@code models/AbaStack} shows a stack with and without stamps.
 */
public class AtomicStampedReference<V extends @Nullable Object> extends TaggedReference<V> {
  /** Starts with the given reference and stamp. */
  public AtomicStampedReference(V reference, int stamp) {
    super(reference, stamp);
  }

  /** Reads the reference alone. */
  public V getReference() {
    return read().reference;
  }

  /** Reads the stamp alone. */
  public int getStamp() {
    return read().tag;
  }

  /** Reads both at one instant: returns the reference and leaves the stamp in {@code holder[0]}. */
  public V get(int[] holder) {
    Version<V> seen = read();
    holder[0] = seen.tag;
    return seen.reference;
  }

  /** Writes both. */
  public void set(V reference, int stamp) {
    write(reference, stamp);
  }

  /** Replaces both if both are as expected, and tells whether it did. */
  public boolean compareAndSet(V expected, V replacement, int expectedStamp, int nextStamp) {
    return replace(expected, expectedStamp, replacement, nextStamp);
  }

  /** Calls {@link #compareAndSet}. Portable code allows for it to fail for no reason. */
  public boolean weakCompareAndSet(V expected, V replacement, int expectedStamp, int nextStamp) {
    return compareAndSet(expected, replacement, expectedStamp, nextStamp);
  }

  /** Writes the stamp if the reference is the expected one, and tells whether it did. */
  public boolean attemptStamp(V expected, int stamp) {
    return retag(expected, stamp);
  }
}
