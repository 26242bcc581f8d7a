package org.heddle.flow;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntConsumer;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A publisher with two subscribers to hand, and the ops on them. Items are digits. Buffers start
 * with one slot, so that they grow. Unless a scenario says otherwise a task runs on the thread that
 * starts it, which lets every thread of the scenario be the consumer, and keeps the search small.
 */
final class PublisherScenarios {
  static final Op<Fixture> CLOSE = Op.run("close()", fixture -> fixture.publisher.close());
  static final Op<Fixture> FAIL =
      Op.run(
          "closeExceptionally(e)", fixture -> fixture.publisher.closeExceptionally(fixture.fault));
  static final Op<Fixture> CANCEL =
      Op.run("cancel()", fixture -> fixture.first.subscription().cancel());
  static final Op<Fixture> SUBSCRIBE =
      Op.run("subscribe(first)", fixture -> fixture.publisher.subscribe(fixture.first));
  static final Op<Fixture> SUBSCRIBE_SECOND =
      Op.run(
          "subscribe(second), which requests all",
          fixture -> {
            fixture.publisher.subscribe(fixture.second);
            fixture.second.request(Long.MAX_VALUE);
          });

  /** From then on, each task of the race gets a thread of its own. */
  static final Op<Fixture> USE_THREADS =
      Op.run(
          "give each task a thread",
          fixture ->
              fixture.executor =
                  task -> {
                    if (Threads.racer() == 0) {
                      task.run();
                    } else {
                      new Thread(task).start();
                    }
                  });

  static final Op<Fixture> REFUSE_ONE_TASK =
      Op.run(
          "have the next task refused",
          fixture ->
              fixture.executor =
                  task -> {
                    fixture.executor = Runnable::run;
                    throw new RejectedExecutionException();
                  });

  private PublisherScenarios() {}

  /** The state of a scenario. */
  static final class Fixture {
    final RuntimeException fault = new IllegalStateException("a fault");
    final Recorder first = new Recorder();
    final Recorder second = new Recorder();
    final SubmissionPublisher<Integer> publisher;
    volatile Executor executor = Runnable::run;

    /** Plain: only the publisher can make it visible. */
    boolean message;

    volatile boolean flag;
    @Nullable Future<?> done;

    Fixture(int capacity) {
      publisher =
          new SubmissionPublisher<>(
              new Settings<Integer>(
                  task -> executor.execute(task),
                  1,
                  capacity,
                  (subscriber, thrown) -> {
                    throw new UnsupportedOperationException("the handler throws too");
                  }));
    }
  }

  /** A subscriber whose fields are plain, so it relies on the order of the calls. */
  static final class Recorder implements Flow.Subscriber<Integer> {
    /** The items so far, as the digits of a number. */
    int items;

    int completions;
    int errors;
    @Nullable Throwable error;
    boolean overlapped;
    boolean wasCalledOutOfTurn;
    IntConsumer onItem = item -> {};
    Recorder twin = this;

    private boolean inCall;
    private Flow.@Nullable Subscription subscription;

    Flow.Subscription subscription() {
      return requireNonNull(subscription);
    }

    void request(long count) {
      subscription().request(count);
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      wasCalledOutOfTurn |= subscription != null;
      subscription = given;
      during(() -> {});
    }

    @Override
    public void onNext(Integer item) {
      during(
          () -> {
            items = 10 * items + item;
            onItem.accept(item);
          });
    }

    @Override
    public void onComplete() {
      during(() -> completions++);
    }

    @Override
    public void onError(Throwable thrown) {
      during(
          () -> {
            errors++;
            error = thrown;
          });
    }

    /** A subscriber may pass for another, to be refused as its duplicate. */
    @Override
    @SuppressWarnings("ReferenceEquality") // Identity is the base case.
    public boolean equals(@Nullable Object other) {
      return other instanceof Recorder that && that.twin == twin;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(twin);
    }

    private void during(Runnable call) {
      if (inCall) {
        overlapped = true;
      }
      inCall = true;
      if (subscription == null || completions + errors > 0) {
        wasCalledOutOfTurn = true;
      }
      try {
        call.run();
      } finally {
        inCall = false;
      }
    }
  }

  /** A scenario on a publisher without subscribers, in which the calls must keep the protocol. */
  static Scenario<Fixture> unsubscribed(String title, int capacity) {
    return Scenario.<Fixture>of(title, () -> new Fixture(capacity))
        .expect(
            "a subscriber gets one call at a time",
            (fixture, history) -> !fixture.first.overlapped && !fixture.second.overlapped)
        .expect(
            "onSubscribe comes first, and nothing after a terminal signal",
            (fixture, history) ->
                !fixture.first.wasCalledOutOfTurn && !fixture.second.wasCalledOutOfTurn);
  }

  /** The same with the first subscriber, which has requested nothing. */
  static Scenario<Fixture> subscribed(String title, int capacity) {
    return unsubscribed(title, capacity).before(SUBSCRIBE);
  }

  /** The same with item 1 in a buffer that it fills. */
  static Scenario<Fixture> full(String title) {
    return subscribed(title, 1).before(submit(1));
  }

  static Op<Fixture> submit(int item) {
    return Op.of("submit(" + item + ")", fixture -> fixture.publisher.submit(item));
  }

  static Op<Fixture> request(long count) {
    return Op.run("request(" + count + ")", fixture -> fixture.first.request(count));
  }

  /** The first subscriber has got exactly one of these sequences of digits. */
  static Scenario.Condition<Fixture> got(int... sequences) {
    return (fixture, history) -> {
      for (int sequence : sequences) {
        if (fixture.first.items == sequence) {
          return true;
        }
      }
      return false;
    };
  }
}
