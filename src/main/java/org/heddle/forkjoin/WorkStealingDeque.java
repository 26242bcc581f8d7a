package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Predicate;
import org.heddle.internal.Fields;
import org.heddle.internal.Racy;
import org.jspecify.annotations.Nullable;

/**
 * A growable deque for one owner and any number of thieves, after Chase and Lev, "Dynamic Circular
 * Work-Stealing Deque" (2005). The owner pushes and pops the newest element, and anyone steals the
 * oldest. Null is not an element.
 *
 * <p>{@link #push}, {@link #pop} and {@link #steal} are linearizable and wait for no other thread.
 * What a thread wrote before a push is visible to whoever takes the element, and the deque keeps no
 * reference to an element that has been taken. It never shrinks.
 *
 * <p>The owner is whoever calls {@code push} and {@code pop}. Each such call must happen before the
 * next, as it does on one thread or under a lock. The deque does not check this.
 *
 * <p>The model is {@code models/ChaseLevDeque}.
 */
@SuppressWarnings("MultiVariableDeclaration") // The padding.
public final class WorkStealingDeque<E> {
  // The elements have the indices top to bottom - 1, and who gets an index is settled as in the
  // paper. The paper leaves taken elements in their slots. To clear them, three things differ:
  //  - A thief wins its index first, and then empties the slot.
  //  - The owner fills only an empty slot, so a slow thief's element is never overwritten.
  //  - Growth moves elements, leaving a pointer for a thief that still holds the old array.

  private static final VarHandle TOP = Fields.handle(MethodHandles.lookup(), "top", long.class);
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private static final int DEFAULT_CAPACITY = 32;
  private static final int MAX_CAPACITY = 1 << 30;

  /** What growth leaves in place of an element. */
  private static final class Moved {
    final @Nullable Object[] to;

    Moved(@Nullable Object[] to) {
      this.to = to;
    }
  }

  // HotSpot lays out fields of one size in the order they are declared. The idle ones keep the
  // thieves' end, the owner's end and other objects out of each other's cache lines.
  long before1, before2, before3, before4, before5, before6, before7;

  /** The oldest element's index. It only rises, by a CAS that wins that index. */
  private volatile long top;

  long between1, between2, between3, between4, between5, between6, between7;

  /** The next index to push at. Only the owner writes it; during a pop it may be below top. */
  private volatile long bottom;

  long after1, after2, after3, after4, after5, after6, after7;

  /** Circular. The owner's plain writes to a slot are published by its next write of bottom. */
  private volatile @Nullable Object[] slots;

  /** Creates an empty deque. */
  public WorkStealingDeque() {
    this(DEFAULT_CAPACITY);
  }

  /** Creates an empty deque that holds at least so many elements before it first grows. */
  public WorkStealingDeque(int initialCapacity) {
    if (initialCapacity < 1 || initialCapacity > MAX_CAPACITY) {
      throw new IllegalArgumentException(
          "initialCapacity must be from 1 to " + MAX_CAPACITY + ", not " + initialCapacity);
    }
    slots = new Object[Integer.highestOneBit(2 * initialCapacity - 1)];
  }

  /**
   * Adds the newest element. For the owner only.
   *
   * @throws IllegalStateException if the deque holds 2^30 elements
   */
  public void push(E element) {
    requireNonNull(element, "element");
    long index = bottom;
    @Nullable Object[] array = slots;
    if (SLOT.getVolatile(array, position(array, index)) != null) {
      array = grow(array, index);
    }
    array[position(array, index)] = element;
    bottom = index + 1; // Linearization point.
  }

  /** Takes the newest element, or returns null if there is none. For the owner only. */
  public @Nullable E pop() {
    long index = bottom - 1;
    bottom = index; // Reserves the index. This write must not pass the read of top.
    long oldest = top;
    if (oldest < index) {
      return takeOwn(index); // No thief can get this far.
    }
    boolean won = oldest == index && TOP.compareAndSet(this, index, index + 1);
    bottom = index + 1;
    return won ? takeOwn(index) : null;
  }

  /** Takes the oldest element, or returns null if there is none. For any thread. */
  public @Nullable E steal() {
    while (true) {
      long index = top;
      if (index >= bottom) {
        return null;
      }
      @Nullable Object[] array = slots; // Read after bottom, so it is no older than the element.
      if (TOP.compareAndSet(this, index, index + 1)) { // Linearization point.
        return takeStolen(array, index);
      }
    }
  }

  /** Returns the number of elements, which is an estimate while other threads use the deque. */
  public int size() {
    long oldest = top;
    return (int) Math.max(0, Math.min(bottom - oldest, MAX_CAPACITY));
  }

  /** Returns whether there is nothing to steal. An element that is being popped may not count. */
  public boolean isEmpty() {
    long oldest = top;
    return oldest >= bottom;
  }

  /** The index that the next push will use. */
  long nextIndex() {
    return bottom;
  }

  /** The newest element, which a thief may take at any moment. For the owner only. */
  @Nullable E peekNewest() {
    long index = bottom - 1;
    return index < top ? null : peek(slots, index);
  }

  /** The oldest element, which a thief may take at any moment. */
  @Nullable E peekOldest() {
    long index = top;
    return index >= bottom ? null : peek(slots, index);
  }

  /**
   * Pops if the newest element is this one. For the owner only. The pop decides, so the look may
   * race with a thief.
   */
  @Racy
  boolean unpush(E element) {
    @Nullable Object[] array = slots;
    return array[position(array, bottom - 1)] == element && pop() != null;
  }

  /**
   * As {@link #steal}, with the caller's earlier {@link #nextIndex} in place of a look at the
   * owner's end. Only for a deque that is never popped.
   */
  @Nullable E stealBelow(long end) {
    for (long index = top; index < end; index = top) {
      @Nullable Object[] array = slots;
      if (TOP.compareAndSet(this, index, index + 1)) {
        return takeStolen(array, index);
      }
    }
    return null;
  }

  /** Steals the oldest element if it is wanted, and its index is at least {@code floor}. */
  @Nullable E stealIf(long floor, Predicate<? super E> wanted) {
    while (true) {
      long index = top;
      if (index < floor || index >= bottom) {
        return null;
      }
      @Nullable Object[] array = slots;
      E candidate = peek(array, index);
      if (candidate == null || !wanted.test(candidate)) {
        if (index == top) {
          return null;
        }
      } else if (TOP.compareAndSet(this, index, index + 1)) {
        return takeStolen(array, index);
      }
    }
  }

  /**
   * Takes a wanted element from anywhere: in constant time from either end. For the owner only.
   * Meanwhile thieves may not see the newer elements, so the caller must announce them again.
   */
  @Nullable E extract(Predicate<? super E> wanted) {
    E newest = peekNewest();
    if (newest == null || wanted.test(newest)) {
      return newest == null ? null : pop();
    }
    E oldest = stealIf(0, wanted);
    if (oldest != null) {
      return oldest;
    }
    long end = bottom;
    for (long index = end - 2; index >= top; index--) {
      E candidate = peek(slots, index);
      if (candidate != null && wanted.test(candidate)) {
        return cutOut(index, end) ? candidate : stealIf(0, wanted);
      }
    }
    return null;
  }

  /** Closes the gap over an element, unless the thieves have come as far as that. */
  private boolean cutOut(long index, long end) {
    bottom = index; // Reserves this index and all newer ones, as pop does.
    if (top >= index) {
      bottom = end;
      return false;
    }
    @Nullable Object[] array = slots;
    for (long gap = index; gap < end - 1; gap++) {
      array[position(array, gap)] = array[position(array, gap + 1)];
    }
    array[position(array, end - 1)] = null;
    bottom = end - 1;
    return true;
  }

  /** Moves to a new array, which is no larger if all that is in the way is a slow thief. */
  private @Nullable Object[] grow(@Nullable Object[] old, long end) {
    long first = top;
    if (end - first >= MAX_CAPACITY) {
      throw new IllegalStateException("The deque is full: it holds " + MAX_CAPACITY + " elements");
    }
    boolean crowded = end - first > old.length / 2 && old.length < MAX_CAPACITY;
    @Nullable Object[] fresh = new Object[crowded ? 2 * old.length : old.length];
    Moved moved = new Moved(fresh);
    for (long index = first; index < end; index++) {
      Object element = SLOT.getVolatile(old, position(old, index));
      fresh[position(fresh, index)] = element;
      if (element != null && !SLOT.compareAndSet(old, position(old, index), element, moved)) {
        fresh[position(fresh, index)] = null; // A thief has just taken it.
      }
    }
    slots = fresh;
    return fresh;
  }

  private @Nullable E takeOwn(long index) {
    @Nullable Object[] array = slots;
    Object element = array[position(array, index)];
    array[position(array, index)] = null;
    return asElement(element);
  }

  private @Nullable E takeStolen(@Nullable Object[] array, long index) {
    Object found = SLOT.getAndSet(array, position(array, index), null);
    while (found instanceof Moved moved) {
      found = SLOT.getAndSet(moved.to, position(moved.to, index), null);
    }
    return asElement(found);
  }

  /** A late thief may race with the owner here, and see anything. Its CAS of top then fails. */
  @Racy
  private @Nullable E peek(@Nullable Object[] array, long index) {
    Object found = SLOT.getVolatile(array, position(array, index));
    while (found instanceof Moved moved) {
      found = SLOT.getVolatile(moved.to, position(moved.to, index));
    }
    return asElement(found);
  }

  @SuppressWarnings("unchecked") // Apart from Moved, a slot holds only what was pushed.
  private @Nullable E asElement(@Nullable Object found) {
    return (E) found;
  }

  private static int position(@Nullable Object[] array, long index) {
    return (int) index & (array.length - 1);
  }
}
