package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The spliterator of a skip list's views. It splits its range at a key, so the parts stay apart
 * whatever becomes of that key's node. Its estimate starts as the size of the whole map.
 */
final class SkipListSpliterator<K, V, E> implements Spliterator<E> {
  private static final int UNSORTED = CONCURRENT | NONNULL | ORDERED;

  private final BiFunction<K, V, E> element;
  private final int characteristics;
  private final @Nullable Comparator<? super E> comparator;
  private long estimate;

  /** Null once it has come to the end. */
  private @Nullable SkipListCursor<K, V> cursor;

  private SkipListSpliterator(
      SkipListRange<K, V> range,
      BiFunction<K, V, E> element,
      int characteristics,
      @Nullable Comparator<? super E> comparator,
      long estimate) {
    this.cursor = new SkipListCursor<>(range);
    this.element = element;
    this.characteristics = characteristics;
    this.comparator = comparator;
    this.estimate = estimate;
  }

  /** For keys or entries. A null comparator is the natural order. */
  static <K, V, E> Spliterator<E> sorted(
      SkipListRange<K, V> range,
      BiFunction<K, V, E> element,
      @Nullable Comparator<? super E> comparator) {
    return new SkipListSpliterator<>(
        range, element, UNSORTED | SORTED | DISTINCT, comparator, range.list().size());
  }

  static <K, V> Spliterator<V> ofValues(SkipListRange<K, V> range) {
    return new SkipListSpliterator<>(
        range, (key, value) -> value, UNSORTED, null, range.list().size());
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    if (cursor != null && cursor.advance()) {
      action.accept(element.apply(cursor.key(), cursor.value()));
      return true;
    }
    cursor = null;
    estimate = 0;
    return false;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    if (cursor == null) {
      return null;
    }
    SkipListRange<K, V> rest = cursor.remainder();
    K middle = rest.middleKey();
    if (middle == null) {
      return null;
    }
    SkipListRange<K, V> prefix = rest.head(middle, /* inclusive= */ false);
    cursor = new SkipListCursor<>(rest.tail(middle, /* inclusive= */ true));
    estimate /= 2;
    return new SkipListSpliterator<>(prefix, element, characteristics, comparator, estimate);
  }

  @Override
  public long estimateSize() {
    return estimate;
  }

  @Override
  public int characteristics() {
    return characteristics;
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("the values of a map are not sorted");
    }
    return comparator;
  }
}
