package org.heddle.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.heddle.flow.PublisherScenarios.Fixture;
import org.heddle.flow.PublisherScenarios.Recorder;
import org.heddle.stress.PublisherStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.stress.StressCheck;

/** What {@link SubmissionPublisher} guarantees. */
public final class SubmissionPublisherClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(SubmissionPublisher.class);

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(SubmissionPublisher.class)
        .onOneThread(worksAlone().onOneThread())
        .claim(
            "in-order",
            "A subscriber gets each item once, in the order of submission, and all subscribers get one order, even if an offer without a timeout retries. A submission that races with the closing is refused or delivered.",
            DeliveryScenarios.inOrder(),
            DeliveryScenarios.untimedRetryKeepsItsPlace(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "keeps-to-demand",
            "A subscriber never gets more items than it has requested.",
            DeliveryScenarios.keepsToDemand())
        .claim(
            "one-call-at-a-time",
            "No two calls of a subscriber overlap.",
            DeliveryScenarios.oneCallAtATime())
        .claim(
            "leaves-no-item",
            "An item that is both submitted and requested is delivered without any further call.",
            DeliveryScenarios.leavesNothing(),
            StressCheck.of(PublisherStress.ItemAgainstRequest.class))
        .claim(
            "ends-once",
            "Closing gives every subscriber a terminal signal, and only one. onComplete comes after all of its items.",
            DeliveryScenarios.endsOnce())
        .claim(
            "visibility",
            "onNext sees what was written before its item was submitted, and each call of a subscriber sees what the last one wrote.",
            DeliveryScenarios.makesWritesVisible())
        .claim(
            "releases-submitters",
            "A blocked submit returns when there is room or the subscriber goes, and keeps an interrupt. A fork/join worker is replaced while it waits.",
            BlockingScenarios.releasesSubmitters(),
            BlockingScenarios.compensates())
        .claim(
            "drops-or-delivers",
            "An offer reports a drop if and only if the subscriber misses the item, also when room comes as its wait ends.",
            BlockingScenarios.dropsOrDelivers())
        .claim(
            "survives-faults",
            "If a subscriber throws, or the executor refuses its task, its subscription ends and holds up no submitter. The other subscribers lose nothing.",
            BlockingScenarios.survivesFaults())
        .claim(
            "no-retention",
            "The publisher keeps no item that it has delivered, and no subscriber that has gone.",
            keepsNothing())
        .nonClaim(
            "error-follows-items",
            "A subscriber gets the items that it has requested before the error of closeExceptionally.",
            Failure.ASSERTION,
            DeliveryScenarios.errorWaitsForItems())
        .nonClaim(
            "retry-keeps-its-place",
            "An item that a timed offer drops and retries reaches all subscribers in the same place.",
            Failure.ASSERTION,
            DeliveryScenarios.retryKeepsItsPlace());
  }

  private static PlainCheck worksAlone() {
    return new PlainCheck(
        "fill a buffer, drop an item, request in two steps and close",
        1,
        rounds -> {
          Fixture fixture = new Fixture(4);
          fixture.publisher.subscribe(fixture.first);
          for (int item = 1; item <= 4; item++) {
            assertEquals(item, fixture.publisher.submit(item));
          }
          assertEquals(-1, fixture.publisher.offer(9, null));
          fixture.first.request(2);
          assertEquals(12, fixture.first.items);
          assertEquals(3, fixture.publisher.submit(5));
          fixture.publisher.close();
          assertEquals(0, fixture.first.completions);
          fixture.first.request(3);
          assertEquals(12345, fixture.first.items);
          assertEquals(1, fixture.first.completions);
        });
  }

  private static Check keepsNothing() {
    return new PlainCheck(
        "subscribe, deliver one of two items, and cancel or fail",
        50,
        rounds -> {
          SubmissionPublisher<Integer> publisher = new Fixture(4).publisher;
          for (int round = 0; round < rounds; round++) {
            Recorder subscriber = new Recorder();
            Integer delivered = 1000;
            Integer buffered = 2000;
            publisher.subscribe(subscriber);
            publisher.submit(delivered);
            publisher.submit(buffered);
            subscriber.request(1);
            assertTrue(Heap.retains(publisher, buffered), "the search must find a buffered item");
            assertFalse(Heap.retains(publisher, delivered), "a delivered item is kept");
            if (round % 2 == 0) {
              subscriber.subscription().cancel();
            } else {
              subscriber.request(0);
            }
            assertFalse(Heap.retains(publisher, subscriber), "a subscriber that has gone is kept");
            assertFalse(Heap.retains(subscriber, buffered), "an ended subscription keeps an item");
          }
        });
  }
}
