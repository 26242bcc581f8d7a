package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The calls that change the entries of a range. A conditional one reads the value, runs the user's
 * code with nothing held, and takes effect only if the value is still the same.
 */
final class SkipListUpdates {
  private SkipListUpdates() {}

  /** Maps an absent key, and a present one if told to. Returns the value that it had. */
  static <K, V> @Nullable V put(SkipListRange<K, V> range, K key, V value, boolean overwrite) {
    requireCovered(range, key);
    return range.list().put(key, requireNonNull(value, "value"), overwrite);
  }

  static <K> void requireCovered(SkipListRange<K, ?> range, K key) {
    if (!range.covers(key)) {
      throw new IllegalArgumentException("the key lies outside the range of this view");
    }
  }

  /**
   * Changes the entry of a present key, and returns the value that it had, or null for no change.
   *
   * @param expected what the value must equal, or null for any value
   * @param update the new value, or null to remove the entry
   */
  static <K, V> @Nullable V replace(
      SkipListRange<K, V> range, K key, @Nullable Object expected, @Nullable V update) {
    SkipNode<K, V> node = range.find(key);
    while (node != null) {
      V old = node.value();
      if (old == null || (expected != null && !expected.equals(old))) {
        break;
      }
      if (range.list().tryUpdate(node, old, update)) {
        return old;
      }
    }
    return null;
  }

  /** Maps the key to a function of its value, where null is no entry. Returns the new value. */
  static <K, V> @Nullable V compute(
      SkipListRange<K, V> range, K key, Function<@Nullable V, @Nullable V> function) {
    while (true) {
      SkipNode<K, V> node = range.find(key);
      V old = node == null ? null : node.value();
      V update = function.apply(old);
      if (node != null && old != null) {
        if (range.list().tryUpdate(node, old, update)) {
          return update;
        }
      } else if (update == null || put(range, key, update, /* overwrite= */ false) == null) {
        return update; // The put searches anew, so a new neighbour does not rerun the function.
      }
    }
  }

  static <K, V> void replaceAll(
      SkipListRange<K, V> range, BiFunction<? super K, ? super V, ? extends V> function) {
    SkipListCursor<K, V> cursor = new SkipListCursor<>(range);
    while (cursor.advance()) {
      SkipNode<K, V> node = cursor.node();
      V old = cursor.value();
      while (old != null
          && !node.compareAndSet(old, requireNonNull(function.apply(node.key, old), "value"))) {
        old = node.value();
      }
    }
  }

  static <K, V> void clear(SkipListRange<K, V> range) {
    if (range.isWhole()) {
      range.list().clear();
      return;
    }
    SkipListCursor<K, V> cursor = new SkipListCursor<>(range);
    while (cursor.advance()) {
      replace(range, cursor.key(), null, null);
    }
  }
}
