package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.HistoryCondition;
import org.jspecify.annotations.Nullable;

/** Threads that swap items, each call its own, and the ways in which they fail to. */
final class ExchangerScenarios {
  /** Enough to take the path. */
  private static final int SPINS = 1;

  private static final Object TIMED_OUT = false;

  /** An exchanger, and a plain message for each of the items a to d. */
  static final class Place {
    final Exchanger<@Nullable String> exchanger = new Exchanger<>(SPINS);
    final int[] messages = new int[4];
  }

  /** The result of a call that returned. */
  private record Swap(@Nullable String gave, @Nullable String got) {
    @Override
    public String toString() {
      return String.valueOf(got);
    }
  }

  private ExchangerScenarios() {}

  static Check pairsTwoOrNone() {
    Op<Place> failingPark =
        Op.run("make park throw", place -> Threads.failNextPark(new StackOverflowError()));
    return Interleavings.of(
            place("two swap").thread(exchange("a")).thread(exchange("b")),
            place("one item is null").thread(exchange(null)).thread(exchange("b")),
            place("two compete for one that waits")
                .thread(briefly("a"), race())
                .thread(atOnce("b"))
                .thread(atOnce("c")),
            place("a partner comes as the time runs out").thread(briefly("a")).thread(atOnce("b")),
            place("a partner comes as an interrupt does")
                .interruptibleThread(orInterrupted(exchange("a")), race())
                .thread(briefly("b")),
            place("a partner comes after park has thrown")
                .thread(failingPark, exchange("a").catching(StackOverflowError.class), race())
                .thread(briefly("b")))
        .deepAlso(
            place("three come for a while")
                .thread(briefly("a"))
                .thread(briefly("b"))
                .thread(briefly("c")));
  }

  /** Every thread has a partner, so one that stays waiting is a hang. */
  static Check twoNeverBothWait() {
    Op<Place> finishing = exchange("b").pausedAt("Exchanger.clear");
    return Interleavings.of(
            place("two swap twice")
                .thread(exchange("a"), exchange("c"))
                .thread(exchange("b"), patiently("d")),
            place("two come while two others finish their swap")
                .thread(exchange("a"), race())
                .thread(finishing)
                .thread(exchange("c"))
                .thread(exchange("d")),
            place("one gets past a pair that has stalled")
                .thread(exchange("a"), race())
                .thread(finishing)
                .nonBlockingThread(atOnce("c")),
            place("one comes as another gives up, which then comes back")
                .thread(insisting("a"), race())
                .thread(exchange("b")))
        .deepAlso(
            place("four come")
                .thread(exchange("a"))
                .thread(exchange("b"))
                .thread(exchange("c"))
                .thread(exchange("d")));
  }

  static Check publishes() {
    return Interleavings.of(
            place("a message goes each way").thread(telling("a")).thread(telling("b")))
        .deepAlso(
            place("messages go each way in two pairs")
                .thread(telling("a"))
                .thread(telling("b"))
                .thread(telling("c"))
                .thread(telling("d")));
  }

  /** Writes the item's own message, swaps, and must see the message of the item that it got. */
  private static Op<Place> telling(String item) {
    return Op.of(
        "write a message, exchange(" + item + "), and read the partner's",
        place -> {
          place.messages[item.charAt(0) - 'a'] = 1;
          String got = Objects.requireNonNull(place.exchanger.exchange(item));
          if (place.messages[got.charAt(0) - 'a'] == 0) {
            throw new AssertionError("the partner's message is not visible");
          }
          return new Swap(item, got);
        });
  }

  static Check givingUpLeavesNoTrace() {
    return Interleavings.of(
            traceless("two come for a while").thread(briefly("a")).thread(briefly("b")),
            traceless("an interrupt against a partner")
                .interruptibleThread(orInterrupted(briefly("a")), race())
                .thread(atOnce("b")))
        .deepAlso(
            traceless("a timeout and an interrupt against a partner")
                .thread(briefly("a"))
                .interruptibleThread(orInterrupted(briefly("b")))
                .thread(atOnce("c")));
  }

  static Check overlappingCallsMiss() {
    return Interleavings.of(
        place("two come with no time to wait")
            .thread(atOnce("a"))
            .thread(atOnce("b"))
            .expect(
                "they swap, unless one was over before the other began",
                (HistoryCondition<Place>)
                    history -> {
                      List<History.Event> calls = history.events();
                      return calls.get(0).precedes(calls.get(1))
                          || calls.get(0).result() instanceof Swap;
                    }));
  }

  private static Scenario<Place> place(String title) {
    return Scenario.of(title, Place::new)
        .expect(
            "each call that returns has one partner, which got its item",
            (HistoryCondition<Place>) ExchangerScenarios::arePaired);
  }

  private static Scenario<Place> traceless(String title) {
    return place(title)
        .expect("nothing is kept", (place, history) -> Heap.count(place.exchanger) == 1);
  }

  /** No two calls have the same item, so a swap has one mirror image at most. */
  private static boolean arePaired(History history) {
    List<Swap> swaps =
        history.events().stream()
            .map(History.Event::result)
            .filter(Swap.class::isInstance)
            .map(Swap.class::cast)
            .toList();
    return swaps.stream()
        .allMatch(
            swap ->
                !Objects.equals(swap.gave, swap.got)
                    && swaps.contains(new Swap(/* gave= */ swap.got, /* got= */ swap.gave)));
  }

  @SuppressWarnings("NullAway") // It does not read the nullness of a type argument.
  private static Op<Place> exchange(@Nullable String item) {
    return Op.of("exchange(" + item + ")", place -> new Swap(item, place.exchanger.exchange(item)));
  }

  private static Op<Place> atOnce(String item) {
    return timed(item, "0 s", 0);
  }

  private static Op<Place> briefly(String item) {
    return timed(item, "1 s", Threads.SOON);
  }

  private static Op<Place> patiently(String item) {
    return timed(item, "a long time", Threads.NEVER);
  }

  private static Op<Place> insisting(String item) {
    return Op.of(
        "exchange(" + item + ", 1 s), and then with no limit",
        place ->
            exchangeOrGiveUp(place, item, Threads.SOON) instanceof Swap swap
                ? swap
                : new Swap(item, place.exchanger.exchange(item)));
  }

  private static Op<Place> timed(String item, String time, long nanos) {
    return Op.of(
        "exchange(" + item + ", " + time + ")",
        place -> Deadlines.kept(nanos, () -> exchangeOrGiveUp(place, item, nanos)));
  }

  private static Object exchangeOrGiveUp(Place place, String item, long nanos)
      throws InterruptedException {
    try {
      return new Swap(item, place.exchanger.exchange(item, nanos, NANOSECONDS));
    } catch (TimeoutException e) {
      return TIMED_OUT;
    }
  }
}
