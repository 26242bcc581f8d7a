package org.heddle.flow;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Flow;
import org.heddle.internal.Backoff;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber's subscription, and the task that calls that subscriber.
 *
 * <p>The task is the buffer's consumer. It runs while there is something to tell the subscriber,
 * and at most once at a time: whoever moves {@link #state} away from {@code IDLE} has the turn. A
 * thread that makes work writes that first and then reads the state. The task writes {@code IDLE}
 * first and then looks for work again. So one of them sees the other, and no work is left lying.
 */
final class AsyncSubscription<T> implements Flow.Subscription {
  private static final VarHandle STATE = Fields.handle(MethodHandles.lookup(), "state", int.class);
  private static final VarHandle STATUS =
      Fields.handle(MethodHandles.lookup(), "status", Status.class);

  private static final int IDLE = 0;
  private static final int SCHEDULED = 1;

  /** Also the state for ever after the last call, so that no other can follow. */
  private static final int RUNNING = 2;

  /**
   * A task that empties the buffer after several items, but fewer than this, is likely on the heels
   * of a submitter. It pauses once, to let a batch gather, which costs less than a new task.
   */
  private static final int LONG_STREAK = 64;

  /**
   * A live subscription has a buffer. One that has ended has let go of it, and may have an error.
   */
  private record Status<T>(@Nullable Buffer<T> buffer, @Nullable Throwable error) {}

  final Flow.Subscriber<? super T> subscriber;
  private final Settings<T> settings;
  private final Subscriptions<T> all;
  private final Runnable task = this::run;

  /** Changes once. */
  private volatile Status<T> status;

  /** The first task is the subscribing thread's to {@link #start}, so a refusal is thrown to it. */
  private volatile int state = SCHEDULED;

  /** Whether onSubscribe has been called. Guarded by the turn. */
  private boolean opened;

  AsyncSubscription(
      Flow.Subscriber<? super T> subscriber, Settings<T> settings, Subscriptions<T> all) {
    this.subscriber = subscriber;
    this.settings = settings;
    this.all = all;
    status = new Status<>(new Buffer<>(settings.initialLength(), settings.capacity()), null);
  }

  /** Null once the subscription has ended. */
  @Nullable Buffer<T> buffer() {
    return status.buffer();
  }

  /** Whether items may be leaving the buffer, so that its size can only be an estimate. */
  boolean isRunning() {
    return state == RUNNING;
  }

  @Override
  public void request(long count) {
    Buffer<T> buffer = buffer();
    if (buffer == null) {
      return;
    }
    if (count > 0) {
      buffer.request(count);
    } else {
      end(new IllegalArgumentException("non-positive subscription request: " + count));
    }
    signal();
  }

  @Override
  public void cancel() {
    end(null);
  }

  /** Lets the subscription complete after its items, or fails it. A signal must follow. */
  void close(@Nullable Throwable error) {
    Buffer<T> buffer = buffer();
    if (error != null) {
      end(error);
    } else if (buffer != null) {
      buffer.close();
    }
  }

  /** Returns false if the subscription had ended before. An error needs a signal to follow. */
  private boolean end(@Nullable Throwable error) {
    Status<T> before = status;
    Buffer<T> buffer = before.buffer();
    if (buffer == null || !STATUS.compareAndSet(this, before, new Status<T>(null, error))) {
      return false;
    }
    buffer.abandon();
    all.remove(this);
    return true;
  }

  /** Starts the task if it is needed. */
  void signal() {
    if (state == IDLE && hasWork() && STATE.compareAndSet(this, IDLE, SCHEDULED)) {
      start();
    }
  }

  /** Hands the scheduled task to the executor, and throws what that throws. */
  void start() {
    try {
      settings.executor().execute(task);
    } catch (Throwable refusal) {
      afterRefusal(refusal);
      throw refusal;
    }
  }

  /**
   * With no task to make room, submitters would wait for ever, so the subscription ends. An
   * executor may throw and run the task all the same, so this thread competes with it for the turn.
   */
  private void afterRefusal(Throwable refusal) {
    if (STATE.compareAndSet(this, SCHEDULED, RUNNING)) {
      end(refusal);
      if (opened) {
        reportError(status.error());
      }
    }
  }

  private boolean hasWork() {
    Status<T> now = status;
    Buffer<T> buffer = now.buffer();
    return buffer == null ? now.error() != null : buffer.hasRequestedItem() || buffer.isExhausted();
  }

  private void run() {
    if (!STATE.compareAndSet(this, SCHEDULED, RUNNING)) {
      return;
    }
    try {
      if (!opened) {
        opened = true;
        subscriber.onSubscribe(this);
      }
      while (deliver()) {
        state = IDLE;
        if (!hasWork() || !STATE.compareAndSet(this, IDLE, RUNNING)) {
          return;
        }
      }
    } catch (Throwable thrown) {
      end(thrown);
      reportError(thrown);
    }
  }

  /** Makes the calls that are due, and returns whether more may follow. */
  private boolean deliver() {
    long streak = 0;
    while (true) {
      Status<T> now = status;
      Buffer<T> buffer = now.buffer();
      if (buffer == null) {
        reportError(now.error());
        return false;
      }
      if (buffer.canTake()) {
        reportItem(buffer.take());
        streak++;
      } else if (buffer.isExhausted()) {
        if (end(null)) {
          quietly(subscriber::onComplete);
          return false;
        }
      } else if (streak > 1 && streak < LONG_STREAK && buffer.lag() == 0) {
        streak = 0;
        Backoff.pause();
      } else {
        return true;
      }
    }
  }

  private void reportItem(T item) {
    try {
      subscriber.onNext(item);
    } catch (Throwable thrown) {
      var handler = settings.handler();
      if (handler != null) {
        quietly(() -> handler.accept(subscriber, thrown));
      }
      throw thrown;
    }
  }

  private void reportError(@Nullable Throwable error) {
    if (error != null) {
      quietly(() -> subscriber.onError(error));
    }
  }

  private static void quietly(Runnable call) {
    try {
      call.run();
    } catch (Throwable ignored) {
      // The subscription is over or has failed already, so there is nobody left to tell.
    }
  }
}
