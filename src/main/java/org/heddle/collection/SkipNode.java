package org.heddle.collection;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a skip list. It is in the map from when it is linked until its slot becomes null,
 * which is for good (Fraser, "Practical Lock-Freedom", 2004).
 *
 * <p>To be the first entry of a range with a certain value is a fact about two variables: a link
 * and this slot. Two devices let a call read or change them as one.
 *
 * <ul>
 *   <li>Every value but the first is stored in a new {@link Overwrite}. So a reader that finds the
 *       same object in the slot twice knows that the value did not change in between, not even to
 *       another and back.
 *   <li>A poll is a double-compare single-swap (Harris, Fraser and Pratt, "A Practical Multi-Word
 *       Compare-and-Swap Operation", 2002). It puts a {@link PendingPoll} in the slot, then reads
 *       the link, and by what it finds empties the slot or restores it. Whoever meets a pending
 *       poll finishes it first. Nobody can use the entry meanwhile, so the poll takes effect at the
 *       read of the link that decides it.
 * </ul>
 */
final class SkipNode<K, V> extends SkipLink<K, V> {
  private static final VarHandle SLOT = Fields.handle(MethodHandles.lookup(), "slot", Object.class);

  /** The first value, an {@link Overwrite}, a {@link PendingPoll}, or null once removed. */
  private volatile @Nullable Object slot;

  SkipNode(K key, V value, @Nullable SkipLink<K, V> next) {
    super(key, next);
    SLOT.set(this, value); // Plain: the compare-and-set that links this in publishes it.
  }

  @SuppressWarnings("NullAway") // A sentinel's key is only ever tested for null.
  private SkipNode(@Nullable SkipLink<K, V> next) {
    super(null, next);
  }

  /** Returns a new head or marker. */
  static <K, V> SkipNode<K, V> sentinel(@Nullable SkipLink<K, V> next) {
    return new SkipNode<>(next);
  }

  @Override
  SkipNode<K, V> node() {
    return this;
  }

  @Override
  int level() {
    return 0;
  }

  /** Whether the node may be unlinked. To learn if the entry is in the map, ask for its value. */
  boolean isRemoved() {
    return slot == null;
  }

  /** Returns the value, or null if the entry has been removed. */
  @Nullable V value() {
    Object held = settledSlot();
    return held == null ? null : valueIn(held);
  }

  /** Returns a value that the entry had while the gap was intact, or null if it cannot tell. */
  @Nullable V valueBeside(Gap<K, V> gap) {
    Object held = settledSlot();
    return held != null && gap.isIntact() && slot == held ? valueIn(held) : null;
  }

  /** Replaces the value if it is that very object. An update of null removes the entry. */
  boolean compareAndSet(V expected, @Nullable V update) {
    while (true) {
      Object held = settledSlot();
      if (held == null || valueIn(held) != expected) {
        return false;
      }
      if (SLOT.compareAndSet(this, held, update == null ? null : new Overwrite(update))) {
        return true; // The compare-and-set is the linearization point.
      }
    }
  }

  /** Removes the entry while the gap is intact, and returns its value. Null means no effect. */
  @Nullable V tryPollBeside(Gap<K, V> gap) {
    Object held = settledSlot();
    if (held == null) {
      return null;
    }
    PendingPoll poll = new PendingPoll(held, gap);
    if (!SLOT.compareAndSet(this, held, poll)) {
      return null;
    }
    boolean intact = gap.isIntact(); // Linearization point, unless a helper finishes the poll.
    boolean taken = tryFinish(poll, intact) ? intact : poll.helpersVerdict();
    return taken ? valueIn(held) : null;
  }

  /** Reads the slot when no poll is pending in it. */
  private @Nullable Object settledSlot() {
    Object held = slot;
    while (held instanceof PendingPoll poll) {
      tryFinish(poll, poll.helpersVerdict());
      held = slot;
    }
    return held;
  }

  private boolean tryFinish(PendingPoll poll, boolean taken) {
    return SLOT.compareAndSet(this, poll, taken ? null : poll.displaced);
  }

  @SuppressWarnings("unchecked") // Only values of type V are stored.
  private V valueIn(Object held) {
    return (V) (held instanceof Overwrite overwrite ? overwrite.value() : held);
  }

  /** A value that has replaced another. */
  private record Overwrite(Object value) {}

  /** A poll that holds the slot, and takes the entry if the gap is intact. */
  private static final class PendingPoll {
    private static final VarHandle VERDICT =
        Fields.handle(MethodHandles.lookup(), "verdict", Boolean.class);

    final Object displaced;
    private final Gap<?, ?> gap;
    private volatile @Nullable Boolean verdict;

    PendingPoll(Object displaced, Gap<?, ?> gap) {
      this.displaced = displaced;
      this.gap = gap;
    }

    /**
     * Whether a helper is to take the entry. All helpers get one answer, so the poller can learn
     * what was done for it, whatever has happened to the slot since.
     */
    boolean helpersVerdict() {
      if (verdict == null) {
        Boolean mine = gap.isIntact(); // Linearization point, if this verdict is carried out.
        VERDICT.compareAndSet(this, (Boolean) null, mine);
      }
      return Boolean.TRUE.equals(verdict);
    }
  }
}
