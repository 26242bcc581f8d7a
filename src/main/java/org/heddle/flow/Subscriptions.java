package org.heddle.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.heddle.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A publisher's subscriptions, oldest first, and whether it is closed. The list is copied on each
 * change, so that a subscription can leave without the publisher's lock. It does so just after it
 * has ended.
 */
final class Subscriptions<T> {
  /** Once closed, the list is empty. */
  private record State<T>(
      List<AsyncSubscription<T>> list, boolean closed, @Nullable Throwable error) {
    State<T> edited(Consumer<List<AsyncSubscription<T>>> edit) {
      List<AsyncSubscription<T>> copy = new ArrayList<>(list);
      edit.accept(copy);
      return new State<>(copy, closed, error);
    }
  }

  private final AtomicReference<State<T>> current =
      new AtomicReference<>(new State<>(new ArrayList<>(), false, null));

  /** A list that never changes, and that the caller must not change. */
  List<AsyncSubscription<T>> snapshot() {
    return current.get().list();
  }

  boolean isClosed() {
    return current.get().closed();
  }

  @Nullable Throwable error() {
    return current.get().error();
  }

  /** For the holder of the publisher's lock, who has seen it open. */
  void add(AsyncSubscription<T> subscription) {
    current.updateAndGet(state -> state.edited(list -> list.add(subscription)));
  }

  /** For the same. Returns the subscriptions that there were. */
  List<AsyncSubscription<T>> close(@Nullable Throwable error) {
    return current.getAndSet(new State<>(new ArrayList<>(), true, error)).list();
  }

  void remove(AsyncSubscription<T> subscription) {
    if (!isClosed()) {
      current.updateAndGet(state -> state.edited(list -> list.remove(subscription)));
    }
  }

  /** The live subscription of a subscriber that equals this one. */
  @Nullable AsyncSubscription<T> find(Flow.Subscriber<?> subscriber) {
    for (AsyncSubscription<T> subscription : snapshot()) {
      if (subscription.buffer() != null && subscriber.equals(subscription.subscriber)) {
        return subscription;
      }
    }
    return null;
  }

  /** The subscribers of the live subscriptions, in a new list. */
  List<Flow.Subscriber<? super T>> subscribers() {
    List<Flow.Subscriber<? super T>> subscribers = new ArrayList<>();
    for (AsyncSubscription<T> subscription : snapshot()) {
      if (subscription.buffer() != null) {
        subscribers.add(subscription.subscriber);
      }
    }
    return subscribers;
  }

  /** The buffers of the live subscriptions, in a new list. */
  List<Buffer<T>> buffers() {
    List<Buffer<T>> buffers = new ArrayList<>();
    for (AsyncSubscription<T> subscription : snapshot()) {
      Buffer<T> buffer = subscription.buffer();
      if (buffer != null) {
        buffers.add(buffer);
      }
    }
    return buffers;
  }

  /** Signals every one, even if the executor throws, and then throws what it threw first. */
  static <T> void signalAll(List<AsyncSubscription<T>> subscriptions) {
    for (int i = 0; i < subscriptions.size(); i++) {
      try {
        subscriptions.get(i).signal();
      } catch (Throwable first) {
        subscriptions.listIterator(i + 1).forEachRemaining(Subscriptions::signalQuietly);
        throw first;
      }
    }
  }

  private static void signalQuietly(AsyncSubscription<?> subscription) {
    try {
      subscription.signal();
    } catch (Throwable ignored) {
      // The subscriber has been told, and the caller gets the first refusal.
    }
  }
}
