package org.heddle.collection;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.ToLongBiFunction;
import org.heddle.forkjoin.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * One bulk operation on a hash map. It halves the table into ranges, works through each by itself,
 * and combines the results. {@link #divide} alone decides where a range runs: the caller keeps the
 * lower half of each division, and forks the upper.
 */
final class Bulk<K, V> {
  private static final int MAX_RANGES = 64;

  private final Traversal<K, V> whole;
  private final int ranges;

  /** Set when a search has its answer or a function has thrown, so that no more ranges begin. */
  private volatile boolean stopped;

  /** Plans for about one range for every {@code threshold} entries. */
  Bulk(Store<K, V> store, long threshold) {
    whole = new Traversal<>(store.table());
    ranges = (int) Math.min(MAX_RANGES, store.count.get() / Math.max(1, threshold));
  }

  void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    Function<Traversal<K, V>, @Nullable Object> work =
        range -> {
          range.forEachRemaining(node -> action.accept(node.key, node.value));
          return null;
        };
    divide(whole, ranges, work, (lower, upper) -> lower);
  }

  <U> void forEach(
      BiFunction<? super K, ? super V, ? extends @Nullable U> transformer,
      Consumer<? super U> action) {
    requireNonNull(transformer, "transformer");
    requireNonNull(action, "action");
    forEach(
        (key, value) -> {
          U element = transformer.apply(key, value);
          if (element != null) {
            action.accept(element);
          }
        });
  }

  <U> @Nullable U search(BiFunction<? super K, ? super V, ? extends @Nullable U> function) {
    requireNonNull(function, "searchFunction");
    Function<Traversal<K, V>, @Nullable U> work =
        range -> {
          for (Node<K, V> node = range.next(); node != null && !stopped; node = range.next()) {
            U answer = function.apply(node.key, node.value);
            if (answer != null) {
              stopped = true;
              return answer;
            }
          }
          return null;
        };
    return divide(whole, ranges, work, (lower, upper) -> lower);
  }

  <U> @Nullable U reduce(
      BiFunction<? super K, ? super V, ? extends @Nullable U> transformer,
      BiFunction<? super U, ? super U, ? extends U> reducer) {
    requireNonNull(transformer, "transformer");
    requireNonNull(reducer, "reducer");
    Function<Traversal<K, V>, @Nullable U> work =
        range -> {
          U result = null;
          for (Node<K, V> node = range.next(); node != null; node = range.next()) {
            result = Bulk.<U>combine(result, transformer.apply(node.key, node.value), reducer);
          }
          return result;
        };
    return divide(whole, ranges, work, reducer);
  }

  long reduceToLong(
      ToLongBiFunction<? super K, ? super V> transformer, long basis, LongBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    requireNonNull(reducer, "reducer");
    Function<Traversal<K, V>, @Nullable Long> work =
        range -> {
          long result = basis;
          for (Node<K, V> node = range.next(); node != null; node = range.next()) {
            result = reducer.applyAsLong(result, transformer.applyAsLong(node.key, node.value));
          }
          return result;
        };
    return requireNonNull(this.<Long>divide(whole, ranges, work, reducer::applyAsLong));
  }

  /** Reduces ints as the longs they widen to. */
  int reduceToInt(
      ToIntBiFunction<? super K, ? super V> transformer, int basis, IntBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    requireNonNull(reducer, "reducer");
    return (int)
        reduceToLong(
            transformer::applyAsInt, basis, (a, b) -> reducer.applyAsInt((int) a, (int) b));
  }

  /** Reduces doubles as their bit patterns, which loses nothing. */
  double reduceToDouble(
      ToDoubleBiFunction<? super K, ? super V> transformer,
      double basis,
      DoubleBinaryOperator reducer) {
    requireNonNull(transformer, "transformer");
    requireNonNull(reducer, "reducer");
    return longBitsToDouble(
        reduceToLong(
            (key, value) -> doubleToRawLongBits(transformer.applyAsDouble(key, value)),
            doubleToRawLongBits(basis),
            (a, b) ->
                doubleToRawLongBits(
                    reducer.applyAsDouble(longBitsToDouble(a), longBitsToDouble(b)))));
  }

  /**
   * Does the work on at most {@code parts} parts of the range, and merges the results that are not
   * null. However it ends, none of the work is still going on.
   */
  private <R> @Nullable R divide(
      Traversal<K, V> range,
      int parts,
      Function<Traversal<K, V>, @Nullable R> work,
      BiFunction<? super R, ? super R, ? extends R> merger) {
    Traversal<K, V> upperRange = parts > 1 ? range.split() : null;
    if (upperRange == null) {
      return workUnlessStopped(range, work);
    }
    Callable<@Nullable R> upperHalf = () -> divide(upperRange, parts / 2, work, merger);
    ForkJoinTask<@Nullable R> upper = ForkJoinTask.<@Nullable R>adapt(upperHalf).fork();
    R lower;
    try {
      lower = divide(range, parts - parts / 2, work, merger);
    } finally {
      upper.quietlyJoin();
    }
    return combine(lower, upper.join(), merger);
  }

  private <R> @Nullable R workUnlessStopped(
      Traversal<K, V> range, Function<Traversal<K, V>, @Nullable R> work) {
    try {
      return stopped ? null : work.apply(range);
    } catch (RuntimeException | Error thrown) {
      stopped = true;
      throw thrown;
    }
  }

  private static <R> @Nullable R combine(
      @Nullable R first, @Nullable R second, BiFunction<? super R, ? super R, ? extends R> merger) {
    if (first == null) {
      return second;
    }
    return second == null ? first : merger.apply(first, second);
  }
}
