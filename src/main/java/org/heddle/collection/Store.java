package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/** The state of a hash map: its current table and its count, and the rules for when it grows. */
final class Store<K, V> {
  /** In a longer table only an insertion that collides reads the count, which is costly to sum. */
  private static final int ALWAYS_CHECKED_BINS = 64;

  private static final VarHandle TABLE =
      Fields.handle(MethodHandles.lookup(), "table", Table.class);

  final Tuning tuning;
  final EntryCount count = new EntryCount();

  /**
   * Null until the first insertion; then replaced only by the thread that finishes its resize. A
   * resize starts only from a table read here, so resizes never overlap.
   */
  private volatile @Nullable Table<K, V> table;

  Store(Tuning tuning) {
    this.tuning = tuning;
  }

  @Nullable Table<K, V> table() {
    return table;
  }

  /** Returns the current table, creating the first. */
  Table<K, V> ensureTable() {
    Table<K, V> current = table;
    return current != null ? current : createTable();
  }

  /** Of racing creators one wins, and none waits. */
  private Table<K, V> createTable() {
    Table<K, V> first = new Table<>(tuning.initialBins());
    return TABLE.compareAndSet(this, (Table<K, V>) null, first) ? first : requireNonNull(table);
  }

  /**
   * Returns the key's value, or null. The answer was true at some moment during the call: a bin or
   * node that is no longer live shows the state it had when it was replaced, which was after this
   * reader entered it.
   */
  @Nullable V get(Object key) {
    int hash = Table.hashOf(key);
    Table<K, V> current = table;
    if (current == null) {
      return null;
    }
    Bin<K, V> bin = current.get(current.indexOf(hash));
    Node<K, V> node = bin == null ? null : bin.find(hash, key);
    return node == null ? null : node.value;
  }

  /** Helps with the resize that a writer ran into, and returns the table to try next. */
  Table<K, V> helpAndFollow(Forward<K, V> forward) {
    if (help(forward.resize)) {
      growWhileCrowded();
    }
    return forward.resize.target;
  }

  /** Moves a bin that the resize of {@code source} had to pass over. */
  void moveDeferred(Table<K, V> source, int index) {
    Resize<K, V> resize = requireNonNull(source.resize());
    if (resize.moveRange(index, index + 1)) {
      publish(resize);
      growWhileCrowded();
    }
  }

  /**
   * Counts a new entry of {@code into} and grows the table if it is time. Call it with no bin
   * locked.
   */
  void afterInsertion(Table<K, V> into, boolean collided) {
    count.countInsertion();
    if (collided || into.length() <= ALWAYS_CHECKED_BINS) {
      growWhileCrowded();
    }
  }

  /** Doubles a table that has an overlong list and is too short for trees. */
  void growInsteadOfTree() {
    Table<K, V> current = ensureTable();
    if (current.length() < tuning.minTreeBins() && grow(current)) {
      growWhileCrowded();
    }
  }

  private void growWhileCrowded() {
    Table<K, V> current = ensureTable();
    while (current.isCrowdedBy(count.get()) && grow(current)) {
      current = ensureTable();
    }
  }

  /** Starts or joins the table's resize. Returns whether the caller finished it. */
  private boolean grow(Table<K, V> current) {
    Resize<K, V> resize = current.startOrFindResize(tuning);
    return resize != null && help(resize);
  }

  private boolean help(Resize<K, V> resize) {
    boolean finished = resize.help();
    if (finished) {
      publish(resize);
    }
    return finished;
  }

  private void publish(Resize<K, V> finished) {
    table = finished.target;
  }
}
