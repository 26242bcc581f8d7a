package example;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Treiber's lock-free stack. It has no interface that Heddle knows. */
public final class TreiberStack<E> {
  private record Node<E>(E item, @Nullable Node<E> below) {}

  private final AtomicReference<@Nullable Node<E>> top = new AtomicReference<>();

  public void push(E item) {
    while (true) {
      Node<E> first = top.get();
      if (top.compareAndSet(first, new Node<>(item, first))) {
        return;
      }
    }
  }

  /** Removes the top element, or returns null if there is none. */
  public @Nullable E pop() {
    while (true) {
      Node<E> first = top.get();
      if (first == null) {
        return null;
      }
      if (top.compareAndSet(first, first.below())) {
        return first.item();
      }
    }
  }
}
