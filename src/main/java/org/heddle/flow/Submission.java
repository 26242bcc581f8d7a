package org.heddle.flow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/** One item on its way into the subscribers' buffers. It belongs to the submitting thread. */
final class Submission<T> {
  /** A buffer that had no room, and the item's place in its queue if the submitter will wait. */
  private record Overflow<T>(
      AsyncSubscription<T> subscription, Buffer<T> buffer, @Nullable Waiter<T> waiter) {}

  private final T item;

  /** The buffers that have not taken the item so far. */
  private List<Overflow<T>> overflows = List.of();

  private int maximumLag;

  Submission(T item) {
    this.item = item;
  }

  /** Under the publisher's lock: adds the item where there is room, and may queue it elsewhere. */
  void offerTo(List<AsyncSubscription<T>> subscriptions, boolean willWait) {
    for (int i = 0; i < subscriptions.size(); i++) {
      AsyncSubscription<T> subscription = subscriptions.get(i);
      Buffer<T> buffer = subscription.buffer();
      if (buffer != null && !accepted(buffer.offer(item, subscription.isRunning()))) {
        if (overflows.isEmpty()) {
          overflows = new ArrayList<>();
        }
        overflows.add(new Overflow<>(subscription, buffer, willWait ? buffer.enqueue(item) : null));
      }
    }
  }

  private boolean accepted(int lag) {
    maximumLag = Math.max(maximumLag, lag);
    return lag != Ring.FULL;
  }

  boolean isEverywhere() {
    return overflows.isEmpty();
  }

  /** Waits for each queued item. However the wait ends, it leaves none of them queued. */
  void awaitRoom(Wait wait, int subscribers) {
    try {
      for (Overflow<T> overflow : overflows) {
        requireNonNull(overflow.waiter()).await(wait, subscribers);
      }
    } finally {
      wait.restoreInterrupt();
      overflows.removeIf(this::wasAdmitted);
    }
  }

  private boolean wasAdmitted(Overflow<T> overflow) {
    Waiter<T> waiter = requireNonNull(overflow.waiter());
    if (waiter.lag() == Ring.FULL) {
      overflow.buffer().withdraw(waiter);
    }
    return accepted(waiter.lag());
  }

  /** Under the publisher's lock: reports each drop, and tries once more if the handler says so. */
  void retryDrops(
      BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop, BooleanSupplier isOpen) {
    List<Overflow<T>> drops = overflows;
    overflows = new ArrayList<>();
    for (Overflow<T> drop : drops) {
      AsyncSubscription<T> subscription = drop.subscription();
      if (onDrop.test(subscription.subscriber, item) && retry(subscription, isOpen)) {
        subscription.signal();
      } else {
        overflows.add(drop);
      }
    }
  }

  /** A subscriber that has gone misses nothing. After the closing, one may have completed. */
  private boolean retry(AsyncSubscription<T> subscription, BooleanSupplier isOpen) {
    Buffer<T> buffer = subscription.buffer();
    return isOpen.getAsBoolean()
        && (buffer == null || accepted(buffer.offer(item, /* roughly= */ false)));
  }

  /** Minus the number of drops, or the greatest lag if there was none. */
  int result() {
    return overflows.isEmpty() ? maximumLag : -overflows.size();
  }
}
