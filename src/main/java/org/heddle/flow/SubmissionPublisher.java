package org.heddle.flow;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.heddle.future.CompletableFuture;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * Hands each submitted item to every current subscriber, through a bounded buffer for each and on
 * the threads of an executor.
 *
 * <p>A subscriber gets {@code onSubscribe}, then its items, then at most one of {@code onComplete}
 * and {@code onError}. It gets them one call at a time, each call seeing what the last one did.
 * Each item comes once, never beyond the demand, and with all that its submitter wrote before
 * submitting it. All subscribers get items in one order, except an item that a timed offer drops
 * and retries. {@code onComplete} waits for the buffered items, but {@code onError} does not.
 *
 * <p>A subscriber that throws loses its subscription, and gets the exception in {@code onError}. So
 * does one whose task the executor refuses: then the thread that met the refusal calls {@code
 * onError}, and throws the exception too. The other subscribers lose nothing in either case. A task
 * that the executor discards in silence stalls its subscriber until that cancels.
 *
 * <p>Design: one lock puts submissions, new subscriptions and the closing in order. Nobody waits
 * for room while holding it (see {@code Buffer}), so a blocked submitter holds up no other call,
 * not even {@link #close}. The tasks that deliver items never take it (see {@code
 * AsyncSubscription}), nor do the methods that only report.
 *
 * @param <T> the type of the items, which are never null
 */
public class SubmissionPublisher<T> implements Flow.Publisher<T>, AutoCloseable {
  private final Object lock = new Object();
  private final Settings<T> settings;
  private final Subscriptions<T> subscriptions = new Subscriptions<>();

  /**
   * Delivers in Heddle's common pool, or on a new thread for each task if that pool's parallelism
   * is below two. A buffer holds {@link Flow#defaultBufferSize} items.
   */
  public SubmissionPublisher() {
    this(new CompletableFuture<>().defaultExecutor(), Flow.defaultBufferSize());
  }

  /** As the constructor with a handler, but without one. */
  public SubmissionPublisher(Executor executor, int maxBufferCapacity) {
    this(executor, maxBufferCapacity, null);
  }

  /**
   * Delivers on the executor.
   *
   * @param maxBufferCapacity how far each buffer may grow. It is rounded up to a power of two, and
   *     is at most 2<sup>30</sup>.
   * @param handler is called when a subscriber's {@code onNext} throws, before its subscription
   *     ends. What the handler throws is ignored.
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public SubmissionPublisher(
      Executor executor,
      int maxBufferCapacity,
      @Nullable BiConsumer<? super Flow.Subscriber<? super T>, ? super Throwable> handler) {
    this(
        new Settings<T>(
            requireNonNull(executor, "executor"),
            Settings.INITIAL_LENGTH,
            Settings.capacityFor(maxBufferCapacity),
            handler));
  }

  SubmissionPublisher(Settings<T> settings) {
    this.settings = settings;
  }

  /**
   * Adds a subscriber, which gets the items that are submitted from now on. If the publisher is
   * closed, it gets {@code onSubscribe} and the terminal signal. If an equal one is subscribed
   * already, that subscription fails with an {@link IllegalStateException}, and none is added. If
   * the executor refuses the first task, this throws, and the subscriber hears nothing.
   */
  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    requireNonNull(subscriber, "subscriber");
    AsyncSubscription<T> fresh = new AsyncSubscription<>(subscriber, settings, subscriptions);
    AsyncSubscription<T> existing;
    synchronized (lock) {
      existing = subscriptions.find(subscriber);
      if (existing != null) {
        existing.close(new IllegalStateException("Duplicate subscribe"));
      } else if (subscriptions.isClosed()) {
        fresh.close(subscriptions.error());
      } else {
        subscriptions.add(fresh);
      }
    }
    if (existing != null) {
      existing.signal();
    } else {
      fresh.start();
    }
  }

  /**
   * Subscribes the function to every item from now on, through {@link #subscribe}.
   *
   * @return a future that completes as the subscription does, or fails with what the function
   *     throws. Completing or cancelling it ends the subscription.
   */
  public CompletableFuture<@Nullable Void> consume(Consumer<? super T> consumer) {
    ConsumingSubscriber<T> subscriber =
        new ConsumingSubscriber<>(requireNonNull(consumer, "consumer"));
    subscribe(subscriber);
    return subscriber.done;
  }

  /**
   * Publishes the item, and blocks until every subscriber has had room for it or has gone. An
   * interrupt does not end the wait, and stays in the thread's flag. A worker of Heddle's fork/join
   * pool is replaced while it waits.
   *
   * @return the most items that a buffer held with this one, or 0 if no subscriber has taken it.
   *     While a subscriber works through a backlog, this may count items that it has just taken.
   * @throws IllegalStateException if the publisher is closed
   * @throws java.util.concurrent.RejectedExecutionException if the executor refuses a task; or if
   *     the caller's pool can have no spare, in which case the full buffers miss the item
   */
  public int submit(T item) {
    return publish(item, Wait::uninterruptibly, null);
  }

  /**
   * Publishes the item to the subscribers that have room, and drops it for the others.
   *
   * @param onDrop is called for each drop, and returns true to have the item offered once more.
   *     Meanwhile no other thread can submit, subscribe or close.
   * @return minus the number of drops or, if there is none, what {@link #submit} returns
   * @throws IllegalStateException if the publisher is closed
   */
  public int offer(T item, @Nullable BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop) {
    return publishAtOnce(item, onDrop);
  }

  /**
   * As the offer without a timeout, but first waits for room. The timeout is for all subscribers
   * together. An interrupt ends the wait as the timeout does, and stays in the thread's flag.
   */
  public int offer(
      T item,
      long timeout,
      TimeUnit unit,
      @Nullable BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop) {
    long nanos = unit.toNanos(timeout);
    return nanos > 0
        ? publish(item, () -> Wait.forNanos(nanos), onDrop)
        : publishAtOnce(item, onDrop);
  }

  private int publishAtOnce(
      T item, @Nullable BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop) {
    if (onDrop == null) {
      return publish(item, null, null);
    }
    synchronized (lock) { // No other item may come between a drop and its retry.
      return publish(item, null, onDrop);
    }
  }

  private int publish(
      T item,
      @Nullable Supplier<Wait> waiting,
      @Nullable BiPredicate<Flow.Subscriber<? super T>, ? super T> onDrop) {
    Submission<T> submission = new Submission<>(requireNonNull(item, "item"));
    List<AsyncSubscription<T>> receivers;
    synchronized (lock) {
      if (subscriptions.isClosed()) {
        throw new IllegalStateException("Closed");
      }
      receivers = subscriptions.snapshot();
      submission.offerTo(receivers, waiting != null);
    }
    try {
      Subscriptions.signalAll(receivers);
    } finally { // A refusal for one subscriber must not cost another its item.
      if (waiting != null && !submission.isEverywhere()) {
        submission.awaitRoom(waiting.get(), receivers.size());
      }
      if (onDrop != null && !submission.isEverywhere()) {
        synchronized (lock) {
          submission.retryDrops(onDrop, () -> !subscriptions.isClosed());
        }
      }
    }
    return submission.result();
  }

  /**
   * Refuses further items. Each subscriber gets {@code onComplete} after those that were submitted
   * before, including any whose submitter is still blocked. This does not wait for that, and does
   * nothing if the publisher is closed already.
   */
  @Override
  public void close() {
    closeWith(null);
  }

  /**
   * Refuses further items, discards the buffered ones and releases blocked submitters. Each
   * subscriber gets the error. Does nothing if the publisher is closed already.
   */
  public void closeExceptionally(Throwable error) {
    closeWith(requireNonNull(error, "error"));
  }

  private void closeWith(@Nullable Throwable error) {
    List<AsyncSubscription<T>> last;
    synchronized (lock) {
      if (subscriptions.isClosed()) {
        return;
      }
      last = subscriptions.close(error);
    }
    for (AsyncSubscription<T> subscription : last) {
      subscription.close(error);
    }
    Subscriptions.signalAll(last);
  }

  /** Returns whether further items are refused. */
  public boolean isClosed() {
    return subscriptions.isClosed();
  }

  /** Returns the error that the publisher was closed with, or null if there is none. */
  public @Nullable Throwable getClosedException() {
    return subscriptions.error();
  }

  /** Returns the executor that calls the subscribers. */
  public Executor getExecutor() {
    return settings.executor();
  }

  /** Returns how many items a buffer can hold, after rounding. */
  public int getMaxBufferCapacity() {
    return settings.capacity();
  }

  /** Returns whether anyone is subscribed. A closed publisher has no subscribers. */
  public boolean hasSubscribers() {
    return !subscriptions.subscribers().isEmpty();
  }

  /** Returns how many are subscribed. */
  public int getNumberOfSubscribers() {
    return subscriptions.subscribers().size();
  }

  /** Returns the subscribers in a new list, oldest first. Calling them is left to the publisher. */
  public List<Flow.Subscriber<? super T>> getSubscribers() {
    return subscriptions.subscribers();
  }

  /** Returns whether a subscriber that equals this one is subscribed. */
  public boolean isSubscribed(Flow.Subscriber<? super T> subscriber) {
    return subscriptions.find(requireNonNull(subscriber, "subscriber")) != null;
  }

  /**
   * Returns the least that any subscriber has requested beyond what was submitted to it, which may
   * be negative, or 0 without subscribers. It is exact only while nothing changes.
   */
  public long estimateMinimumDemand() {
    return subscriptions.buffers().stream().mapToLong(Buffer::unmetDemand).min().orElse(0);
  }

  /** Returns the most items that any buffer holds. It is exact only while nothing changes. */
  public int estimateMaximumLag() {
    return subscriptions.buffers().stream().mapToInt(Buffer::lag).max().orElse(0);
  }
}
