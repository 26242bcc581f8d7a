package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The spliterator of a hash map's views. It splits by halving its range of bins. */
final class ViewSpliterator<K, V, E> implements Spliterator<E> {
  private final MapView<K, V, E> view;
  private final Traversal<K, V> traversal;
  private long estimate;

  ViewSpliterator(MapView<K, V, E> view, Traversal<K, V> traversal, long estimate) {
    this.view = view;
    this.traversal = traversal;
    this.estimate = estimate;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    Node<K, V> node = traversal.next();
    if (node != null) {
      action.accept(view.element(node.key, node.value));
    }
    return node != null;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    Traversal<K, V> upper = traversal.split();
    if (upper == null) {
      return null;
    }
    estimate /= 2;
    return new ViewSpliterator<>(view, upper, estimate);
  }

  @Override
  public long estimateSize() {
    return estimate;
  }

  @Override
  public int characteristics() {
    return CONCURRENT | NONNULL | (view instanceof Set<?> ? DISTINCT : 0);
  }
}
