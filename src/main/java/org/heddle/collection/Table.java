package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * One generation of a hash map's bins. A table never changes length and is resized at most once.
 */
final class Table<K, V> {
  static final int MAX_BINS = 1 << 30;

  private static final VarHandle BINS = MethodHandles.arrayElementVarHandle(Bin[].class);
  private static final VarHandle RESIZE_STARTED =
      Fields.handle(MethodHandles.lookup(), "resizeStarted", boolean.class);

  /** Null stands for an empty bin. A slot that holds a {@link Forward} never changes again. */
  private final Bin<K, V>[] bins;

  /** Elects the one thread that allocates the next table. */
  private volatile boolean resizeStarted;

  /** Set once, by the elected thread. */
  private volatile @Nullable Resize<K, V> resize;

  @SuppressWarnings("unchecked") // The array stays private and receives only Bin<K, V>.
  Table(int length) {
    bins = (Bin<K, V>[]) new Bin<?, ?>[length];
  }

  /** Returns the key's hash code with its high half folded into the bits that choose a bin. */
  static int hashOf(Object key) {
    int code = requireNonNull(key, "key").hashCode();
    return code ^ (code >>> 16);
  }

  int length() {
    return bins.length;
  }

  int indexOf(int hash) {
    return hash & (bins.length - 1);
  }

  /** Returns whether this many entries fill three quarters of the table. */
  boolean isCrowdedBy(long entries) {
    return entries >= bins.length - bins.length / 4;
  }

  @SuppressWarnings("unchecked") // See the constructor.
  @Nullable Bin<K, V> get(int index) {
    return (Bin<K, V>) BINS.getVolatile(bins, index);
  }

  /** Writes a slot. The caller holds the lock of what is in it. */
  void set(int index, @Nullable Bin<K, V> bin) {
    BINS.setVolatile(bins, index, bin);
  }

  /**
   * Writes a slot that nobody can reach yet. Plain: the write of a {@link Forward} publishes it.
   */
  void preset(int index, Bin<K, V> bin) {
    BINS.set(bins, index, bin);
  }

  /** Puts {@code bin} in a slot if that is empty, and returns whether it was. */
  boolean fillEmpty(int index, Bin<K, V> bin) {
    return BINS.compareAndSet(bins, index, (Bin<K, V>) null, bin);
  }

  /**
   * Returns this table's resize, starting it if nobody has. Returns null if the table cannot grow,
   * or while another thread is allocating the next one.
   */
  @Nullable Resize<K, V> startOrFindResize(Tuning tuning) {
    if (resizeStarted
        || bins.length == MAX_BINS
        || !RESIZE_STARTED.compareAndSet(this, false, true)) {
      return resize;
    }
    try {
      Resize<K, V> started = new Resize<>(this, tuning);
      resize = started;
      return started;
    } catch (OutOfMemoryError e) {
      resizeStarted = false; // A later insertion tries again.
      throw e;
    }
  }

  /** Returns this table's resize, finished or not, or null if it has none. */
  @Nullable Resize<K, V> resize() {
    return resize;
  }
}
