package org.heddle.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.heddle.testing.Threads;

/** A subscriber that notes its signals: an item as itself, and an error as its class. */
class Probe implements Flow.Subscriber<Integer> {
  static final String SUBSCRIBED = "subscribed";
  static final String COMPLETE = "complete";

  volatile Flow.Subscription subscription;
  volatile Throwable error;

  /** Is given each signal after it has been noted. */
  volatile Consumer<Object> reaction = signal -> {};

  private final long firstRequest;
  private final List<Object> signals = new ArrayList<>();

  /** It requests so many items in onSubscribe, unless that is 0. */
  Probe(long firstRequest) {
    this.firstRequest = firstRequest;
  }

  static Probe on(Flow.Publisher<Integer> publisher, long firstRequest) {
    Probe probe = new Probe(firstRequest);
    publisher.subscribe(probe);
    return probe;
  }

  Probe throwingAt(Object trigger, Error fault) {
    reaction =
        signal -> {
          if (signal.equals(trigger)) {
            throw fault;
          }
        };
    return this;
  }

  synchronized List<Object> signals() {
    return List.copyOf(signals);
  }

  List<Object> awaitCompletion() {
    Threads.await("the subscriber completes", () -> hasEnded());
    return signals();
  }

  private synchronized boolean hasEnded() {
    return error != null
        || (!signals.isEmpty() && COMPLETE.equals(signals.get(signals.size() - 1)));
  }

  private void note(Object signal) {
    synchronized (this) {
      signals.add(signal);
    }
    reaction.accept(signal);
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription = given;
    note(SUBSCRIBED);
    if (firstRequest != 0) {
      given.request(firstRequest);
    }
  }

  @Override
  public void onNext(Integer item) {
    note(item);
  }

  @Override
  public void onError(Throwable thrown) {
    try {
      note(thrown.getClass());
    } finally {
      error = thrown;
    }
  }

  @Override
  public void onComplete() {
    note(COMPLETE);
  }
}
