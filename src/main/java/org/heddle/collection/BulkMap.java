package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The bulk operations of {@link ConcurrentHashMap}, each a projection of one in {@link Bulk}.
 *
 * <p>This class is not serializable, so deserialization runs its constructor. That is what lets the
 * store be final.
 */
abstract class BulkMap<K, V> extends AbstractMap<K, V> {
  final Store<K, V> store;

  /** Protected so that subclasses in other packages can be deserialized. */
  protected BulkMap() {
    this(Tuning.DEFAULT);
  }

  BulkMap(Tuning tuning) {
    store = new Store<>(tuning);
  }

  private Bulk<K, V> bulk(long threshold) {
    return new Bulk<>(store, threshold);
  }

  /** Runs the action on each key and value. */
  public void forEach(long parallelismThreshold, BiConsumer<? super K, ? super V> action) {
    bulk(parallelismThreshold).forEach(action);
  }

  /** Transforms each key and value, and runs the action on the results that are not null. */
  public <U> void forEach(
      long parallelismThreshold,
      BiFunction<? super K, ? super V, ? extends @Nullable U> transformer,
      Consumer<? super U> action) {
    bulk(parallelismThreshold).<U>forEach(transformer, action);
  }

  /** Returns a non-null result of the function for some key and value, or null if there is none. */
  public <U> @Nullable U search(
      long parallelismThreshold,
      BiFunction<? super K, ? super V, ? extends @Nullable U> searchFunction) {
    return bulk(parallelismThreshold).search(searchFunction);
  }

  /** Transforms each key and value and combines the results, or returns null if there are none. */
  public <U> @Nullable U reduce(
      long parallelismThreshold,
      BiFunction<? super K, ? super V, ? extends @Nullable U> transformer,
      BiFunction<? super U, ? super U, ? extends U> reducer) {
    return bulk(parallelismThreshold).<U>reduce(transformer, reducer);
  }

  /** Turns each key and value into a double and combines those, starting from the basis. */
  public double reduceToDouble(
      long parallelismThreshold,
      ToDoubleBiFunction<? super K, ? super V> transformer,
      double basis,
      DoubleBinaryOperator reducer) {
    return bulk(parallelismThreshold).reduceToDouble(transformer, basis, reducer);
  }

  /** Turns each key and value into a long and combines those, starting from the basis. */
  public long reduceToLong(
      long parallelismThreshold,
      ToLongBiFunction<? super K, ? super V> transformer,
      long basis,
      LongBinaryOperator reducer) {
    return bulk(parallelismThreshold).reduceToLong(transformer, basis, reducer);
  }

  /** Turns each key and value into an int and combines those, starting from the basis. */
  public int reduceToInt(
      long parallelismThreshold,
      ToIntBiFunction<? super K, ? super V> transformer,
      int basis,
      IntBinaryOperator reducer) {
    return bulk(parallelismThreshold).reduceToInt(transformer, basis, reducer);
  }

  /** Runs the action on each key. */
  public void forEachKey(long parallelismThreshold, Consumer<? super K> action) {
    requireNonNull(action, "action");
    bulk(parallelismThreshold).forEach((key, value) -> action.accept(key));
  }

  /** Transforms each key, and runs the action on the results that are not null. */
  public <U> void forEachKey(
      long parallelismThreshold,
      Function<? super K, ? extends @Nullable U> transformer,
      Consumer<? super U> action) {
    requireNonNull(transformer, "transformer");
    bulk(parallelismThreshold).<U>forEach((key, value) -> transformer.apply(key), action);
  }

  /** Returns a non-null result of the function for some key, or null if there is none. */
  public <U> @Nullable U searchKeys(
      long parallelismThreshold, Function<? super K, ? extends @Nullable U> searchFunction) {
    requireNonNull(searchFunction, "searchFunction");
    return bulk(parallelismThreshold).search((key, value) -> searchFunction.apply(key));
  }

  /** Combines all keys, or returns null if there are none. */
  public @Nullable K reduceKeys(
      long parallelismThreshold, BiFunction<? super K, ? super K, ? extends K> reducer) {
    return bulk(parallelismThreshold).<K>reduce((key, value) -> key, reducer);
  }

  /** Transforms each key and combines the results, or returns null if there are none. */
  public <U> @Nullable U reduceKeys(
      long parallelismThreshold,
      Function<? super K, ? extends @Nullable U> transformer,
      BiFunction<? super U, ? super U, ? extends U> reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold).<U>reduce((key, value) -> transformer.apply(key), reducer);
  }

  /** Turns each key into a double and combines those, starting from the basis. */
  public double reduceKeysToDouble(
      long parallelismThreshold,
      ToDoubleFunction<? super K> transformer,
      double basis,
      DoubleBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToDouble((key, value) -> transformer.applyAsDouble(key), basis, reducer);
  }

  /** Turns each key into a long and combines those, starting from the basis. */
  public long reduceKeysToLong(
      long parallelismThreshold,
      ToLongFunction<? super K> transformer,
      long basis,
      LongBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToLong((key, value) -> transformer.applyAsLong(key), basis, reducer);
  }

  /** Turns each key into an int and combines those, starting from the basis. */
  public int reduceKeysToInt(
      long parallelismThreshold,
      ToIntFunction<? super K> transformer,
      int basis,
      IntBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToInt((key, value) -> transformer.applyAsInt(key), basis, reducer);
  }

  /** Runs the action on each value. */
  public void forEachValue(long parallelismThreshold, Consumer<? super V> action) {
    requireNonNull(action, "action");
    bulk(parallelismThreshold).forEach((key, value) -> action.accept(value));
  }

  /** Transforms each value, and runs the action on the results that are not null. */
  public <U> void forEachValue(
      long parallelismThreshold,
      Function<? super V, ? extends @Nullable U> transformer,
      Consumer<? super U> action) {
    requireNonNull(transformer, "transformer");
    bulk(parallelismThreshold).<U>forEach((key, value) -> transformer.apply(value), action);
  }

  /** Returns a non-null result of the function for some value, or null if there is none. */
  public <U> @Nullable U searchValues(
      long parallelismThreshold, Function<? super V, ? extends @Nullable U> searchFunction) {
    requireNonNull(searchFunction, "searchFunction");
    return bulk(parallelismThreshold).search((key, value) -> searchFunction.apply(value));
  }

  /** Combines all values, or returns null if there are none. */
  public @Nullable V reduceValues(
      long parallelismThreshold, BiFunction<? super V, ? super V, ? extends V> reducer) {
    return bulk(parallelismThreshold).<V>reduce((key, value) -> value, reducer);
  }

  /** Transforms each value and combines the results, or returns null if there are none. */
  public <U> @Nullable U reduceValues(
      long parallelismThreshold,
      Function<? super V, ? extends @Nullable U> transformer,
      BiFunction<? super U, ? super U, ? extends U> reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold).<U>reduce((key, value) -> transformer.apply(value), reducer);
  }

  /** Turns each value into a double and combines those, starting from the basis. */
  public double reduceValuesToDouble(
      long parallelismThreshold,
      ToDoubleFunction<? super V> transformer,
      double basis,
      DoubleBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToDouble((key, value) -> transformer.applyAsDouble(value), basis, reducer);
  }

  /** Turns each value into a long and combines those, starting from the basis. */
  public long reduceValuesToLong(
      long parallelismThreshold,
      ToLongFunction<? super V> transformer,
      long basis,
      LongBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToLong((key, value) -> transformer.applyAsLong(value), basis, reducer);
  }

  /** Turns each value into an int and combines those, starting from the basis. */
  public int reduceValuesToInt(
      long parallelismThreshold,
      ToIntFunction<? super V> transformer,
      int basis,
      IntBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToInt((key, value) -> transformer.applyAsInt(value), basis, reducer);
  }

  /** Runs the action on each entry. */
  public void forEachEntry(long parallelismThreshold, Consumer<? super Map.Entry<K, V>> action) {
    requireNonNull(action, "action");
    bulk(parallelismThreshold).forEach((key, value) -> action.accept(Map.entry(key, value)));
  }

  /** Transforms each entry, and runs the action on the results that are not null. */
  public <U> void forEachEntry(
      long parallelismThreshold,
      Function<Map.Entry<K, V>, ? extends @Nullable U> transformer,
      Consumer<? super U> action) {
    requireNonNull(transformer, "transformer");
    bulk(parallelismThreshold)
        .<U>forEach((key, value) -> transformer.apply(Map.entry(key, value)), action);
  }

  /** Returns a non-null result of the function for some entry, or null if there is none. */
  public <U> @Nullable U searchEntries(
      long parallelismThreshold, Function<Map.Entry<K, V>, ? extends @Nullable U> searchFunction) {
    requireNonNull(searchFunction, "searchFunction");
    return bulk(parallelismThreshold)
        .search((key, value) -> searchFunction.apply(Map.entry(key, value)));
  }

  /** Combines all entries, or returns null if there are none. */
  public Map.@Nullable Entry<K, V> reduceEntries(
      long parallelismThreshold,
      BiFunction<Map.Entry<K, V>, Map.Entry<K, V>, ? extends Map.Entry<K, V>> reducer) {
    return bulk(parallelismThreshold).<Map.Entry<K, V>>reduce(Map::entry, reducer);
  }

  /** Transforms each entry and combines the results, or returns null if there are none. */
  public <U> @Nullable U reduceEntries(
      long parallelismThreshold,
      Function<Map.Entry<K, V>, ? extends @Nullable U> transformer,
      BiFunction<? super U, ? super U, ? extends U> reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .<U>reduce((key, value) -> transformer.apply(Map.entry(key, value)), reducer);
  }

  /** Turns each entry into a double and combines those, starting from the basis. */
  public double reduceEntriesToDouble(
      long parallelismThreshold,
      ToDoubleFunction<Map.Entry<K, V>> transformer,
      double basis,
      DoubleBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToDouble(
            (key, value) -> transformer.applyAsDouble(Map.entry(key, value)), basis, reducer);
  }

  /** Turns each entry into a long and combines those, starting from the basis. */
  public long reduceEntriesToLong(
      long parallelismThreshold,
      ToLongFunction<Map.Entry<K, V>> transformer,
      long basis,
      LongBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToLong(
            (key, value) -> transformer.applyAsLong(Map.entry(key, value)), basis, reducer);
  }

  /** Turns each entry into an int and combines those, starting from the basis. */
  public int reduceEntriesToInt(
      long parallelismThreshold,
      ToIntFunction<Map.Entry<K, V>> transformer,
      int basis,
      IntBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    return bulk(parallelismThreshold)
        .reduceToInt((key, value) -> transformer.applyAsInt(Map.entry(key, value)), basis, reducer);
  }
}
