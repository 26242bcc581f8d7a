package org.heddle.collection;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;

/**
 * One doubling of a table, shared by the writers that meet it. The model is {@code
 * models/SharedResize}.
 *
 * <p>A helper joins by claiming a range of bins, moves them, and leaves by counting them off. The
 * helper that counts off the last bin has finished the resize. Each resize has its own counters, so
 * a late helper finds nothing to claim and cannot disturb a later resize.
 *
 * <p>Bin {@code i} of {@code n} splits into bins {@code i} and {@code i + n}. Nobody can reach
 * those until bin {@code i} is forwarded, so each key has one live bin at every moment. If memory
 * runs out while a bin is copied, the map stays correct but grows no further.
 */
final class Resize<K, V> {
  private static final VarHandle CLAIMED =
      Fields.handle(MethodHandles.lookup(), "claimed", int.class);
  private static final VarHandle MOVED = Fields.handle(MethodHandles.lookup(), "moved", int.class);

  final Table<K, V> target;
  private final Table<K, V> source;
  private final Tuning tuning;
  private final Forward<K, V> forward;

  /** Every bin below this index belongs to a helper. Never above the source's length. */
  private volatile int claimed;

  /** How many bins have been forwarded and counted off. Never above {@link #claimed}. */
  @SuppressWarnings("UnusedVariable") // Used through MOVED.
  private volatile int moved;

  Resize(Table<K, V> source, Tuning tuning) {
    this.source = source;
    this.tuning = tuning;
    this.target = new Table<>(source.length() * 2);
    this.forward = new Forward<>(this);
  }

  /** Moves ranges until none is left to claim. Returns whether the caller finished the resize. */
  boolean help() {
    while (true) {
      int start = claimed;
      if (start == source.length()) {
        return false; // Too late to join.
      }
      int end = Math.min(start + tuning.stride(), source.length());
      if (CLAIMED.compareAndSet(this, start, end) && moveRange(start, end)) {
        return true;
      }
    }
  }

  /** Moves bins that the caller has claimed. Returns whether they were the last. */
  boolean moveRange(int start, int end) {
    int count = 0;
    for (int index = start; index < end; index++) {
      if (moveBin(index)) {
        count++;
      }
    }
    return count > 0 && countOff(count);
  }

  private boolean countOff(int count) {
    int before = (int) MOVED.getAndAdd(this, count);
    return before + count == source.length();
  }

  /**
   * Moves one bin and returns true, unless this thread got here from inside a function that is
   * computing in that bin. {@link Updates#compute} then moves it when the function returns.
   */
  private boolean moveBin(int index) {
    while (true) {
      EntryBin<K, V> bin = (EntryBin<K, V>) source.get(index); // Only its claimant forwards a bin.
      if (bin == null) {
        if (source.fillEmpty(index, forward)) {
          return true;
        }
        continue;
      }
      synchronized (bin) {
        if (source.get(index) != bin) {
          continue;
        }
        if (bin.computing) {
          bin.moveDeferred = true;
          return false;
        }
        copyHalf(bin, index, 0);
        copyHalf(bin, index, source.length());
        source.set(index, forward); // From here on the two halves are the live bins.
        return true;
      }
    }
  }

  private void copyHalf(EntryBin<K, V> bin, int index, int side) {
    EntryBin<K, V> half = bin.half(source.length(), side, tuning);
    if (half != null) {
      target.preset(index + side, half);
    }
  }
}
