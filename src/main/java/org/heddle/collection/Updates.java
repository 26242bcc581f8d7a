package org.heddle.collection;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The three ways to change one key of a hash map. Each finds the key's live bin, helping any resize
 * on the way, owns it (see {@link EntryBin}) and takes effect in one volatile write. Counting and
 * growing come after the unlock.
 */
final class Updates {
  private Updates() {}

  /**
   * Maps the key to the value, unless it is present and {@code overwrite} is false. Returns the old
   * value.
   */
  static <K, V> @Nullable V put(Store<K, V> store, K key, V value, boolean overwrite) {
    int hash = Table.hashOf(key);
    Table<K, V> table = store.ensureTable();
    while (true) {
      int index = table.indexOf(hash);
      Bin<K, V> seen = table.get(index);
      if (seen == null) {
        if (table.fillEmpty(index, new Node<>(hash, key, value))) { // Linearization point.
          store.afterInsertion(table, /* collided= */ false);
          return null;
        }
        continue;
      }
      if (seen instanceof Forward<K, V> forward) {
        table = store.helpAndFollow(forward);
        continue;
      }
      EntryBin<K, V> bin = (EntryBin<K, V>) seen;
      boolean overlong;
      synchronized (bin) {
        if (!owns(table, index, bin)) {
          continue;
        }
        Node<K, V> node = bin.find(hash, key);
        if (node != null) {
          V old = node.value;
          if (overwrite) {
            node.value = value; // Linearization point.
          }
          return old;
        }
        overlong = insert(store.tuning, table, bin, hash, key, value);
      }
      store.afterInsertion(table, /* collided= */ true);
      if (overlong) {
        store.growInsteadOfTree();
      }
      return null;
    }
  }

  /**
   * Gives a present key the value {@code update}, or removes it if that is null. Does nothing if
   * {@code expected} is given and differs from the key's value. Returns the old value, or null if
   * nothing was done.
   */
  static <K, V> @Nullable V replace(
      Store<K, V> store, int hash, Object key, @Nullable Object expected, @Nullable V update) {
    Table<K, V> table = store.table();
    while (table != null) {
      int index = table.indexOf(hash);
      Bin<K, V> seen = table.get(index);
      if (seen == null) {
        break; // Linearization point when the bin is empty.
      }
      if (seen instanceof Forward<K, V> forward) {
        table = store.helpAndFollow(forward);
        continue;
      }
      EntryBin<K, V> bin = (EntryBin<K, V>) seen;
      V old;
      synchronized (bin) {
        if (!owns(table, index, bin)) {
          continue;
        }
        Node<K, V> node = bin.find(hash, key);
        if (node == null) {
          return null;
        }
        old = node.value;
        if (expected != null && !Objects.equals(expected, old)) {
          return null;
        }
        if (update != null) {
          node.value = update; // Linearization point.
          return old;
        }
        unlink(store.tuning, table, bin, node);
      }
      store.count.countRemoval();
      return old;
    }
    return null;
  }

  /**
   * Replaces the key's value with what the function makes of it, null standing for absence on both
   * sides, and returns the result. The function runs once, with the bin owned. If it throws,
   * nothing changes.
   */
  static <K, V> @Nullable V compute(Store<K, V> store, K key, Remapping<V> function) {
    int hash = Table.hashOf(key);
    Table<K, V> table = store.ensureTable();
    while (true) {
      int index = table.indexOf(hash);
      Bin<K, V> seen = table.get(index);
      if (seen instanceof Forward<K, V> forward) {
        table = store.helpAndFollow(forward);
        continue;
      }
      boolean empty = seen == null;
      EntryBin<K, V> bin = seen == null ? new Reservation<>() : (EntryBin<K, V>) seen;
      Node<K, V> node;
      V result = null;
      boolean overlong = false;
      boolean owesMove = false;
      try {
        synchronized (bin) {
          boolean owned = empty ? table.fillEmpty(index, bin) : owns(table, index, bin);
          if (!owned) {
            continue;
          }
          try {
            bin.computing = true;
            node = bin.find(hash, key);
            result = function.apply(node == null ? null : node.value);
            if (node != null) {
              writeOrUnlink(store.tuning, table, bin, node, result);
            } else if (result != null) {
              overlong = insert(store.tuning, table, bin, hash, key, result);
            }
          } finally {
            owesMove = stopComputing(table, index, bin);
          }
        }
      } finally {
        if (owesMove) {
          store.moveDeferred(table, index);
        }
      }
      if (node == null && result != null) {
        store.afterInsertion(table, /* collided= */ !empty);
      } else if (node != null && result == null) {
        store.count.countRemoval();
      }
      if (overlong) {
        store.growInsteadOfTree();
      }
      return result;
    }
  }

  private static <K, V> void writeOrUnlink(
      Tuning tuning, Table<K, V> table, EntryBin<K, V> bin, Node<K, V> node, @Nullable V value) {
    if (value != null) {
      node.value = value; // Linearization point.
    } else {
      unlink(tuning, table, bin, node);
    }
  }

  /** Ends a function's stay in a bin, however it ended. Returns whether the caller owes a move. */
  private static <K, V> boolean stopComputing(Table<K, V> table, int index, EntryBin<K, V> bin) {
    bin.computing = false;
    if (bin instanceof Reservation<K, V> && table.get(index) == bin) {
      table.set(index, null); // Withdraws a reservation that no entry replaced.
    }
    return bin.takeDeferredMove();
  }

  /** Returns whether the caller, who holds the bin's monitor, may change it. */
  private static <K, V> boolean owns(Table<K, V> table, int index, EntryBin<K, V> bin) {
    if (table.get(index) != bin) {
      return false;
    }
    if (bin.computing) {
      throw new IllegalStateException(
          "Recursive update: a mapping function tried to change the bin it is computing in");
    }
    return true;
  }

  /**
   * Adds an absent key to an owned bin. Returns whether that left an overlong list in a table too
   * short for trees.
   */
  private static <K, V> boolean insert(
      Tuning tuning, Table<K, V> table, EntryBin<K, V> bin, int hash, K key, V value) {
    EntryBin<K, V> grown = bin.with(hash, key, value);
    boolean overlong = false;
    if (grown instanceof Node<K, V> list && list.length() >= tuning.treeAt()) {
      if (table.length() >= tuning.minTreeBins()) {
        grown = TreeBin.copyOf(list);
      } else {
        overlong = true;
      }
    }
    if (grown != bin) {
      table.set(table.indexOf(hash), grown); // Linearization point, unless the bin was a tree.
    }
    return overlong;
  }

  private static <K, V> void unlink(
      Tuning tuning, Table<K, V> table, EntryBin<K, V> bin, Node<K, V> node) {
    EntryBin<K, V> rest = bin.without(node, tuning);
    if (rest != bin) {
      table.set(table.indexOf(node.hash), rest); // Linearization point.
    }
  }

  /** Makes a key's new value from its old one. Null means absent. */
  interface Remapping<V> {
    @Nullable V apply(@Nullable V old);
  }
}
