package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.keptBy;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.HistoryCondition;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** Threads that meet at a barrier, and what can break up the meeting. */
final class BarrierScenarios {
  private static final Thrown BROKEN = new Thrown(BrokenBarrierException.class);
  private static final Thrown TIMED_OUT = new Thrown(TimeoutException.class);

  private static final Op<Meeting> AWAIT = Op.of("await()", m -> m.announce().await());
  private static final Op<Meeting> AWAIT_OR_FAIL = AWAIT.catching(Exception.class);
  private static final Op<Meeting> AWAIT_OR_LEAVE = keptBy(AWAIT_OR_FAIL);
  private static final Op<Meeting> AWAIT_BRIEFLY = awaitFor("await(1 s)", Threads.SOON);
  private static final Op<Meeting> RESET = Op.run("reset()", m -> m.barrier.reset());
  private static final Op<Meeting> ACTIONS = Op.of("count the actions", m -> m.actions);
  private static final Op<Meeting> IS_BROKEN = Op.of("isBroken()", m -> m.barrier.isBroken());
  private static final Op<Meeting> WAITING =
      Op.of("getNumberWaiting()", m -> m.barrier.getNumberWaiting());

  /** A barrier whose action counts its runs, and fails if too few threads have come. */
  static final class Meeting {
    final CyclicBarrier barrier;
    final AtomicInteger announced = new AtomicInteger();
    int actions;
    boolean actionThrows;

    Meeting(int parties) {
      barrier = new CyclicBarrier(parties, () -> act(parties));
    }

    CyclicBarrier announce() {
      announced.incrementAndGet();
      return barrier;
    }

    private void act(int parties) {
      if (actionThrows) {
        throw new IllegalStateException("the action fails");
      }
      if (announced.get() < parties * ++actions) {
        throw new AssertionError("the action runs before every party has arrived");
      }
    }
  }

  private BarrierScenarios() {}

  static Check releasesThree() {
    return Interleavings.of(
            tripping(
                1,
                4,
                meeting("the last of four parties arrives", 4)
                    .thread(AWAIT, race())
                    .thread(AWAIT, race())
                    .thread(AWAIT, race())
                    .thread(AWAIT)))
        .preemptions(1);
  }

  static Check actionRunsOnce() {
    Scenario<Meeting> three = meeting("three parties meet", 3);
    return Interleavings.of(
            tripping(
                    1,
                    2,
                    meeting("two parties meet", 2).thread(AWAIT, ACTIONS).thread(AWAIT, ACTIONS))
                .expect("the action has run when a party returns", seeingActions(1, 1)),
            tripping(
                    2,
                    2,
                    meeting("a party comes back before the other has left", 2)
                        .thread(AWAIT, race(), ACTIONS, AWAIT, ACTIONS)
                        .thread(AWAIT, ACTIONS, AWAIT, ACTIONS))
                .expect("each party sees one action a generation", seeingActions(1, 1))
                .expect("each party sees the second action", seeingActions(3, 2)),
            tripping(1, 3, three.thread(AWAIT, race()).thread(AWAIT).thread(AWAIT)),
            tripping(
                2,
                2,
                meeting("two threads compete for the last place", 2)
                    .thread(AWAIT, race(), AWAIT)
                    .thread(AWAIT)
                    .thread(AWAIT)))
        .deepAlso(tripping(1, 3, three.thread(AWAIT).thread(AWAIT).thread(AWAIT)));
  }

  static Check countsTheWaiting() {
    return Interleavings.of(
        tripping(
                1,
                2,
                meeting("the waiting parties are counted as the last arrives", 2)
                    .thread(AWAIT, race())
                    .thread(AWAIT)
                    .thread(WAITING))
            .expect(
                "a full generation is never seen waiting", (m, history) -> !history.gave(3, 0, 2)));
  }

  static Check breaksForAllOrNone() {
    Op<Meeting> spoil = Op.run("make the action throw", m -> m.actionThrows = true);
    return Interleavings.of(
        allOrNone(
            Thrown.INTERRUPTED,
            meeting("an interrupt against the last arrival", 2)
                .interruptibleThread(AWAIT_OR_LEAVE)
                .thread(AWAIT_OR_FAIL)),
        allOrNone(
            TIMED_OUT,
            meeting("a timeout against the last arrival", 2)
                .thread(AWAIT_BRIEFLY)
                .thread(AWAIT_OR_FAIL)),
        allOrNone(
            new Thrown(IllegalStateException.class),
            meeting("the action throws", 3)
                .before(spoil)
                .thread(AWAIT_OR_FAIL, race())
                .thread(AWAIT_OR_FAIL, race())
                .thread(AWAIT_OR_FAIL)),
        meeting("the next generation breaks before a party of this one has left", 2)
            .thread(AWAIT_OR_FAIL, race())
            .thread(AWAIT_OR_FAIL, awaitFor("await(0 s)", 0))
            .expect("the first generation passes", gave(1, 0))
            .expect("the second times out", (m, history) -> history.gave(2, 1, TIMED_OUT)),
        meeting("a whole barrier is reset", 2)
            .thread(RESET)
            .thread(IS_BROKEN)
            .expect("it is never seen broken", (m, history) -> history.gave(2, 0, false)));
  }

  /** Three or four threads compete for the lock here, so the bound is lower. */
  static Check breaksForAllOrNoneInACrowd() {
    return Interleavings.of(
            allOrNone(
                Thrown.INTERRUPTED,
                meeting("one of two waiting parties is interrupted", 3)
                    .interruptibleThread(AWAIT_OR_LEAVE, race())
                    .thread(AWAIT_OR_FAIL, race())
                    .thread(AWAIT_OR_FAIL)),
            allOrNone(
                TIMED_OUT,
                meeting("one of two waiting parties times out", 3)
                    .thread(AWAIT_OR_FAIL, race())
                    .thread(AWAIT_BRIEFLY, race())
                    .thread(AWAIT_OR_FAIL)),
            allOrNone(
                TIMED_OUT,
                meeting("a party with no time to wait joins three others", 5)
                    .thread(AWAIT_OR_FAIL, race())
                    .thread(AWAIT_OR_FAIL, race())
                    .thread(AWAIT_OR_FAIL, race())
                    .thread(awaitFor("await(0 s)", 0))),
            meeting("a reset against the last arrival", 2)
                .thread(AWAIT_OR_FAIL, race())
                .thread(AWAIT_BRIEFLY)
                .thread(RESET)
                .expect(
                    "both pass, or the first is turned out and the second waits alone",
                    (HistoryCondition<Meeting>)
                        history ->
                            gave(1, 0).holds(history) || gave(BROKEN, TIMED_OUT).holds(history)))
        .preemptions(1);
  }

  private static Scenario<Meeting> meeting(String title, int parties) {
    return Scenario.of(title, () -> new Meeting(parties));
  }

  private static Op<Meeting> awaitFor(String name, long nanos) {
    return Op.<Meeting>of(
            name,
            m -> {
              Object result = Deadlines.kept(nanos, () -> awaitOrGiveUp(m, nanos));
              return Boolean.FALSE.equals(result) ? TIMED_OUT : result;
            })
        .catching(Exception.class);
  }

  /** Gives false for a timeout, which is how {@link Deadlines} knows one. */
  private static Object awaitOrGiveUp(Meeting meeting, long nanos) throws InterruptedException {
    try {
      return meeting.announce().await(nanos, NANOSECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (BrokenBarrierException e) {
      return BROKEN;
    }
  }

  /** The first ops of threads 1 and 2 have these results. */
  private static HistoryCondition<Meeting> gave(Object first, Object second) {
    return history -> history.gave(1, 0, first) && history.gave(2, 0, second);
  }

  /** The op at this index counts so many actions, on both threads. */
  private static HistoryCondition<Meeting> seeingActions(int index, int count) {
    return history -> history.gave(1, index, count) && history.gave(2, index, count);
  }

  private static Scenario<Meeting> tripping(
      int generations, int parties, Scenario<Meeting> scenario) {
    HistoryCondition<Meeting> once =
        history -> {
          for (int index = 0; index < parties; index++) {
            if (Collections.frequency(history.results(AWAIT.name()), index) != generations) {
              return false;
            }
          }
          return history.gave(History.AFTER, 0, generations);
        };
    return scenario
        .after(ACTIONS)
        .expect("each generation runs the action once, and gives each arrival index once", once);
  }

  /** Each thread is a party of one generation, which only the given exception can break. */
  private static Scenario<Meeting> allOrNone(Thrown cause, Scenario<Meeting> scenario) {
    int parties = scenario.actors().size();
    HistoryCondition<Meeting> oneFate =
        history -> {
          List<@Nullable Object> results = new ArrayList<>();
          for (int thread = 1; thread <= parties; thread++) {
            results.add(history.result(thread, 0));
          }
          return history.gave(History.AFTER, 0, true)
              ? history.gave(History.AFTER, 1, 0)
                  && results.contains(cause)
                  && Collections.frequency(results, BROKEN) == parties - 1
              : history.gave(History.AFTER, 1, 1)
                  && results.stream().allMatch(Integer.class::isInstance);
        };
    return scenario
        .after(IS_BROKEN, ACTIONS)
        .expect(
            "all pass after the action, or one breaks the barrier and the rest are told so",
            oneFate);
  }
}
