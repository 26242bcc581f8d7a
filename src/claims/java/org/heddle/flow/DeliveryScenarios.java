package org.heddle.flow;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.flow.PublisherScenarios.CANCEL;
import static org.heddle.flow.PublisherScenarios.CLOSE;
import static org.heddle.flow.PublisherScenarios.FAIL;
import static org.heddle.flow.PublisherScenarios.SUBSCRIBE;
import static org.heddle.flow.PublisherScenarios.SUBSCRIBE_SECOND;
import static org.heddle.flow.PublisherScenarios.USE_THREADS;
import static org.heddle.flow.PublisherScenarios.full;
import static org.heddle.flow.PublisherScenarios.got;
import static org.heddle.flow.PublisherScenarios.request;
import static org.heddle.flow.PublisherScenarios.submit;
import static org.heddle.flow.PublisherScenarios.subscribed;
import static org.heddle.flow.PublisherScenarios.unsubscribed;
import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.Flow;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.heddle.flow.PublisherScenarios.Fixture;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** What a subscriber gets, and when. */
final class DeliveryScenarios {
  private DeliveryScenarios() {}

  static Check inOrder() {
    Scenario<Fixture> twoSubmitters =
        subscribed("two submit to two subscribers", 2)
            .before(SUBSCRIBE_SECOND)
            .thread(submit(1))
            .thread(submit(2))
            .after(request(9))
            .expect("each item comes once", got(12, 21))
            .expect(
                "both get one order",
                (fixture, history) -> fixture.first.items == fixture.second.items);
    return Interleavings.of(
            full("a slot is filled again as it is emptied")
                .thread(request(9))
                .thread(submit(2))
                .expect("each item comes once, in order", got(12)),
            twoSubmitters,
            full("a submitter arrives as room is made for a blocked one")
                .thread(submit(2), race())
                .thread(request(9))
                .thread(submit(3))
                .expect("the blocked one's item comes first", got(123)),
            subscribed("a submitter's idea of the head is out of date", 2)
                .before(submit(1))
                .thread(request(9))
                .thread(
                    Op.<Fixture>of("offer(2)", fixture -> fixture.publisher.offer(2, null)),
                    submit(3))
                .expect("each item comes once, in order", got(123)),
            subscribed("the buffer grows as it is emptied", 4)
                .before(submit(1))
                .thread(submit(2), submit(3), submit(4))
                .thread(request(9))
                .reaching("Ring.grow")
                .expect("each item comes once, in order", got(1234)))
        .deepAlso(twoSubmitters.thread(request(1)));
  }

  static Check keepsToDemand() {
    Scenario<Fixture> twoRequests =
        subscribed("two request one item each", 4)
            .before(submit(1), submit(2))
            .thread(request(1))
            .thread(request(1))
            .expect("exactly two come", got(12));
    return Interleavings.of(
            twoRequests.before(submit(3)),
            subscribed("two requests overflow together", 2)
                .before(submit(1))
                .thread(request(Long.MAX_VALUE))
                .thread(request(Long.MAX_VALUE))
                .after(submit(2))
                .expect("the demand is unbounded", got(12)))
        .deepAlso(twoRequests.thread(submit(3)));
  }

  static Check oneCallAtATime() {
    Scenario<Fixture> leaving =
        subscribed("items come as the task is leaving", 4)
            .before(request(9))
            .thread(submit(1))
            .thread(submit(2), submit(3));
    return Interleavings.of(
            subscribed("an error arises during a long onNext", 1)
                .before(
                    request(1),
                    Op.<Fixture>run(
                        "onNext waits",
                        fixture -> fixture.first.onItem = item -> awaitFlag(fixture)))
                .thread(submit(1))
                .thread(
                    request(0),
                    Op.<Fixture>run("let onNext return", fixture -> fixture.flag = true))
                .expect("onError comes once", (fixture, history) -> fixture.first.errors == 1),
            subscribed("two items are requested as the task is leaving", 4)
                .before(submit(1), submit(2), submit(3))
                .thread(request(1))
                .thread(request(2))
                .expect("all come", got(123)),
            leaving.expect("all come", got(123, 213, 231)))
        .deepAlso(leaving.thread(request(0)));
  }

  static Check leavesNothing() {
    Scenario<Fixture> relay =
        subscribed("onNext has another thread submit the next item", 2)
            .before(
                request(9),
                Op.<Fixture>run(
                    "onNext raises a flag",
                    fixture -> fixture.first.onItem = i -> fixture.flag = true))
            .thread(submit(1))
            .thread(Op.<Fixture>run("await the flag", DeliveryScenarios::awaitFlag), submit(2))
            .expect("both come", got(12));
    Scenario<Fixture> meeting =
        subscribed("an item against the request for it", 2)
            .thread(submit(1))
            .thread(request(1))
            .expect("it comes", got(1));
    return Interleavings.of(
            relay,
            meeting,
            subscribed("each task has a thread, and onNext requests the next item", 2)
                .before(
                    request(1),
                    Op.<Fixture>run(
                        "onNext requests",
                        fixture -> fixture.first.onItem = i -> fixture.first.request(1)),
                    USE_THREADS)
                .thread(submit(1), submit(2))
                .expect("both come", got(12)))
        .deepAlso(relay.thread(request(1)));
  }

  private static void awaitFlag(Fixture fixture) {
    while (!fixture.flag) {
      Thread.onSpinWait();
    }
  }

  static Check endsOnce() {
    Op<Fixture> submitIfOpen = submit(2).catching(IllegalStateException.class);
    Scenario<Fixture> closing =
        subscribed("the last item and the closing come as the task is leaving", 2)
            .before(submit(1))
            .thread(request(9))
            .thread(submit(2), CLOSE)
            .expect("onComplete follows both", (fixture, history) -> completedAfter(fixture, 12));
    Scenario<Fixture> twoErrors =
        subscribed("two errors at once", 1)
            .thread(FAIL)
            .thread(request(0))
            .expect("onError comes once", (fixture, history) -> fixture.first.errors == 1);
    return Interleavings.of(
            closing,
            twoErrors,
            unsubscribed("a subscriber against the closing", 1)
                .thread(SUBSCRIBE)
                .thread(CLOSE)
                .expect("it completes", (fixture, history) -> completedAfter(fixture, 0)),
            unsubscribed("an item and an error come during onSubscribe", 1)
                .thread(SUBSCRIBE)
                .thread(submit(1), FAIL)
                .expect("onError comes once", (fixture, history) -> fixture.first.errors == 1),
            subscribed("an item against the closing", 1)
                .before(request(9))
                .thread(submitIfOpen)
                .thread(CLOSE)
                .expect(
                    "the item is refused, or comes before onComplete",
                    (fixture, history) ->
                        completedAfter(fixture, history.result(1, 0) instanceof Integer ? 2 : 0)),
            full("the closing against the room for a blocked submitter")
                .thread(submit(2), race())
                .thread(request(9))
                .thread(CLOSE)
                .expect(
                    "onComplete follows both", (fixture, history) -> completedAfter(fixture, 12)),
            subscribed("the closing against a bad request", 1)
                .thread(CLOSE)
                .thread(request(-1))
                .expect(
                    "one terminal signal comes",
                    (fixture, history) -> fixture.first.completions + fixture.first.errors == 1),
            subscribed("the reports against an item and an error", 1)
                .thread(
                    Op.<Fixture>of(
                        "estimateMaximumLag()", fixture -> fixture.publisher.estimateMaximumLag()),
                    Op.<Fixture>of(
                        "estimateMinimumDemand()",
                        fixture -> fixture.publisher.estimateMinimumDemand()),
                    Op.<Fixture>of(
                        "getClosedException()", fixture -> fixture.publisher.getClosedException()),
                    Op.<Fixture>of("isClosed()", fixture -> fixture.publisher.isClosed()),
                    Op.<Fixture>of(
                        "hasSubscribers()", fixture -> fixture.publisher.hasSubscribers()),
                    Op.<Fixture>of(
                        "isSubscribed(first)",
                        fixture -> fixture.publisher.isSubscribed(fixture.first)))
                .thread(submit(1), FAIL)
                .expect(
                    "a publisher that is seen closed has no subscriber",
                    (fixture, history) ->
                        history.gave(1, 3, false)
                            || (history.gave(1, 4, false) && history.gave(1, 5, false))),
            unsubscribed("a consumer's future is cancelled against an item and the closing", 1)
                .before(
                    Op.<Fixture>run(
                        "consume(f)",
                        fixture ->
                            fixture.done = fixture.publisher.consume(item -> fixture.flag = true)))
                .thread(submit(1), CLOSE)
                .thread(
                    Op.<Fixture>of(
                        "cancel the future", fixture -> requireNonNull(fixture.done).cancel(false)))
                .expect(
                    "the future is cancelled, or completes after the item",
                    (fixture, history) -> history.gave(2, 0, true) || fixture.flag),
            subscribed("a second subscribe against a bad request", 1)
                .thread(
                    Op.<Fixture>run(
                        "subscribe an equal subscriber",
                        fixture -> {
                          fixture.second.twin = fixture.first;
                          fixture.publisher.subscribe(fixture.second);
                        }))
                .thread(request(0))
                .expect("onError comes once", (fixture, history) -> fixture.first.errors == 1),
            subscribed("a closing and a second one against a cancel", 1)
                .thread(CLOSE, FAIL)
                .thread(CANCEL)
                .expect("no error comes", (fixture, history) -> fixture.first.errors == 0))
        .deepAlso(twoErrors.thread(request(-1)));
  }

  private static boolean completedAfter(Fixture fixture, int items) {
    return fixture.first.items == items
        && fixture.first.completions == 1
        && fixture.first.errors == 0;
  }

  static Check makesWritesVisible() {
    Scenario<Fixture> message =
        subscribed("another thread delivers an item with a message", 1)
            .before(
                Op.<Fixture>run(
                    "onNext reads the message",
                    fixture -> fixture.first.onItem = item -> fixture.flag = fixture.message))
            .thread(
                Op.<Fixture>run("write a message", fixture -> fixture.message = true), submit(1))
            .thread(request(1))
            .expect("the item comes with the message", (fixture, history) -> fixture.flag);
    Scenario<Fixture> handOver =
        subscribed("two threads deliver in turn", 2)
            .before(submit(1), submit(2))
            .thread(request(1))
            .thread(request(1))
            .expect("the second call sees what the first has written", got(12));
    return Interleavings.of(message, handOver).deepAlso(handOver.thread(CLOSE));
  }

  /** An error overtakes the buffered items. */
  static Check errorWaitsForItems() {
    return Interleavings.of(
        subscribed("a requested item, and then an error", 1)
            .before(request(1), USE_THREADS)
            .thread(submit(1), FAIL)
            .expect("the item comes", got(1)));
  }

  /** The first subscriber gets item 2 only at the retry, and so after item 3. */
  /** A timed offer lets go of the lock while it waits, so this does not hold. */
  static Check retryKeepsItsPlace() {
    return Interleavings.of(
        retrying(
            "offer(2, 1 s)",
            (fixture, onDrop) -> fixture.publisher.offer(2, Threads.SOON, NANOSECONDS, onDrop)));
  }

  private static Scenario<Fixture> retrying(
      String call,
      BiFunction<Fixture, BiPredicate<Flow.Subscriber<? super Integer>, Integer>, Integer> offer) {
    Op<Fixture> retried =
        Op.of(
            call + ", and on a drop request more and retry",
            fixture ->
                offer.apply(
                    fixture,
                    (subscriber, item) -> {
                      fixture.first.request(9);
                      return true;
                    }));
    return full("a submit comes during " + call)
        .before(SUBSCRIBE_SECOND)
        .thread(retried)
        .thread(submit(3))
        .thread(request(9))
        .expect(
            "both get one order",
            (fixture, history) ->
                !(fixture.first.items == 132 && fixture.second.items == 23)
                    && !(fixture.first.items == 123 && fixture.second.items == 32));
  }

  static Check untimedRetryKeepsItsPlace() {
    return Interleavings.of(
            retrying("offer(2)", (fixture, onDrop) -> fixture.publisher.offer(2, onDrop)))
        .preemptions(1);
  }
}
