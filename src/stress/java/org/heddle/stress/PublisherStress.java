package org.heddle.stress;

import static java.util.Objects.requireNonNull;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.Flow;
import org.heddle.flow.SubmissionPublisher;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;

/** The publisher on real threads. */
public final class PublisherStress {
  private PublisherStress() {}

  /** Counts the parcels that arrive whole, and everything else. */
  private static final class Receiver implements Flow.Subscriber<Parcel> {
    Flow.@Nullable Subscription subscription;
    int whole;
    int wrong;

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
    }

    @Override
    public void onNext(Parcel parcel) {
      if (Parcel.stateOf(parcel) == Parcel.WHOLE) {
        whole++;
      } else {
        wrong++;
      }
    }

    @Override
    public void onError(Throwable error) {
      wrong++;
    }

    @Override
    public void onComplete() {
      wrong++;
    }
  }

  /** One thread delivers a first parcel and leaves, as the other submits a second. */
  @Outcome(id = "2, 0", expect = ACCEPTABLE, desc = "both arrived whole")
  @Outcome(id = "[01], 0", expect = FORBIDDEN, desc = "each thread left a parcel to the other")
  @Outcome(id = ".*, [1-9]", expect = FORBIDDEN, desc = "a parcel arrived before its contents")
  public static class ItemAgainstRequest {
    private final SubmissionPublisher<Parcel> publisher =
        new SubmissionPublisher<>(Runnable::run, 2);
    private final Receiver receiver = new Receiver();

    public ItemAgainstRequest() {
      publisher.subscribe(receiver);
      publisher.submit(Parcel.packed());
    }

    @Actor
    public void submit() {
      publisher.submit(Parcel.packed());
    }

    @Actor
    public void request() {
      requireNonNull(receiver.subscription).request(2);
    }

    @Arbiter
    public void count(II_Result result) {
      result.r1 = receiver.whole;
      result.r2 = receiver.wrong;
    }
  }
}
