package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.keptBy;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.HistoryCondition;
import org.heddle.testbed.scenario.Thrown;

/**
 * Scenarios in which threads wait on a fair or an unfair semaphore. Each starts with no permits.
 */
record SemaphoreScenarios(boolean fair) {
  private static final Op<Semaphore> ACQUIRE = Op.run("acquire()", s -> s.acquire());
  private static final Op<Semaphore> ACQUIRE_OR_LEAVE =
      ACQUIRE.catching(InterruptedException.class);
  private static final Op<Semaphore> RELEASE = Op.run("release()", s -> s.release());
  private static final Op<Semaphore> AVAILABLE =
      Op.of("availablePermits()", s -> s.availablePermits());

  /** A request takes all that it asked for, or nothing. */
  List<Scenario<Semaphore>> conservation() {
    Scenario<Semaphore> timed =
        scenario("a request for two times out as the second permit comes")
            .thread(tryAcquire(2, SOON))
            .thread(RELEASE, RELEASE);
    Scenario<Semaphore> interrupted =
        scenario("a request for two is interrupted as the second permit comes")
            .interruptibleThread(keptBy(acquire(2)).catching(InterruptedException.class))
            .thread(RELEASE, RELEASE);
    Scenario<Semaphore> uninterruptible =
        scenario("an uninterruptible request is interrupted")
            .interruptibleThread(
                keptBy(Op.run("acquireUninterruptibly(2)", s -> s.acquireUninterruptibly(2))))
            .thread(RELEASE, RELEASE);
    return List.of(allOrNone(timed), allOrNone(interrupted), allOrNone(uninterruptible));
  }

  Scenario<Semaphore> conservationWithThreeThreads() {
    return allOrNone(
        scenario("a request for two times out as two threads release")
            .thread(tryAcquire(2, SOON))
            .thread(RELEASE)
            .thread(RELEASE));
  }

  /** Every thread can finish, so a lost wake-up is a hang. */
  List<Scenario<Semaphore>> wakeUps() {
    Op<Semaphore> passOn = Op.run("tryAcquire(1 s), and release it", s -> borrow(s));
    Op<Semaphore> overflow =
        Op.<Semaphore>run(
                "acquire(), whose park throws",
                s -> {
                  Threads.failNextPark(new StackOverflowError());
                  s.acquire();
                  s.release();
                })
            .catching(StackOverflowError.class);
    return List.of(
        scenario("a release as a thread queues").thread(ACQUIRE).thread(RELEASE),
        scenario("a release as a timed thread queues").thread(tryAcquire(1, NEVER)).thread(RELEASE),
        scenario("a woken thread finds too few permits")
            .thread(acquire(2), race())
            .thread(RELEASE, RELEASE)
            .reaching("Waiter.rearm"),
        scenario("one release serves two")
            .thread(ACQUIRE, race())
            .thread(ACQUIRE)
            .thread(Op.run("release(2)", s -> s.release(2))),
        scenario("two are queued, and two release")
            .thread(ACQUIRE, race())
            .thread(ACQUIRE, race())
            .thread(RELEASE)
            .thread(RELEASE),
        scenario("the first in the queue is interrupted as it is chosen")
            .interruptibleThread(
                Op.<Semaphore>run(
                        "acquire(), and release it",
                        s -> {
                          s.acquire();
                          s.release();
                        })
                    .catching(InterruptedException.class),
                race())
            .thread(ACQUIRE, race())
            .thread(RELEASE)
            .reaching("WaitQueue.cancel"),
        scenario("the first in the queue times out as it is chosen")
            .thread(passOn, race())
            .thread(ACQUIRE, race())
            .thread(RELEASE)
            .reaching("WaitQueue.cancel"),
        scenario("a large request gives up ahead of a small one")
            .thread(tryAcquire(2, SOON), race())
            .thread(ACQUIRE, race())
            .thread(RELEASE)
            .reaching("WaitQueue.cancel"),
        scenario("an error ends the first wait")
            .thread(overflow.pausedAt("Wait.park"))
            .thread(ACQUIRE, race())
            .thread(RELEASE)
            .reaching("Waiter.abandon"),
        Scenario.of(title("draining pays off a debt"), () -> new Semaphore(-1, fair))
            .thread(acquire(0))
            .thread(Op.of("drainPermits()", s -> s.drainPermits())));
  }

  /** One wake-up has to be passed along the whole queue. */
  Scenario<Semaphore> oneReleaseServesThree() {
    return scenario("one release serves three")
        .thread(ACQUIRE, race())
        .thread(ACQUIRE, race())
        .thread(ACQUIRE, race())
        .thread(Op.run("release(3)", s -> s.release(3)));
  }

  Scenario<Semaphore> twoArriveAndTwoRelease() {
    return scenario("two acquire, and two release")
        .thread(ACQUIRE)
        .thread(ACQUIRE)
        .thread(RELEASE)
        .thread(RELEASE);
  }

  /** One permit goes round two queued threads and a third that comes later. */
  Scenario<Semaphore> newcomerAgainstQueue() {
    return inThreadOrder(
        scenario("a newcomer arrives as the queue is served")
            .thread(ACQUIRE, race(), RELEASE)
            .thread(ACQUIRE, race(), RELEASE)
            .thread(RELEASE, ACQUIRE, RELEASE));
  }

  Scenario<Semaphore> timedNewcomerAgainstQueue() {
    return inThreadOrder(
        scenario("a timed newcomer arrives as the queue is served")
            .thread(ACQUIRE, race(), RELEASE)
            .thread(RELEASE, tryAcquire(1, NEVER), RELEASE));
  }

  Scenario<Semaphore> smallRequestBehindLarge() {
    return inThreadOrder(
        scenario("a small request arrives behind a large one")
            .thread(acquire(2), race())
            .thread(RELEASE, tryAcquire(1, SOON), RELEASE));
  }

  Scenario<Semaphore> orderAfterAWaiterLeaves() {
    return inThreadOrder(
        scenario("a waiter leaves from the middle of the queue")
            .thread(ACQUIRE, race(), RELEASE)
            .thread(tryAcquire(2, SOON), race())
            .thread(RELEASE, ACQUIRE, RELEASE)
            .reaching("WaitQueue.cancel"));
  }

  Scenario<Semaphore> untimedTryAgainstQueue() {
    return scenario("tryAcquire() comes as the queue is served")
        .thread(ACQUIRE, race())
        .thread(RELEASE, Op.of("tryAcquire()", s -> s.tryAcquire()), RELEASE)
        .expect("the permit goes to the queued thread", (s, history) -> history.gave(2, 1, false));
  }

  /** Waiters give up together. */
  List<Scenario<Semaphore>> cancellations() {
    Op<Semaphore> timed = tryAcquire(1, SOON);
    return List.of(
        leavingNothing(
            scenario("two timed requests fail").thread(timed).thread(timed).withSteadyClock(),
            false),
        leavingNothing(
            scenario("two queued threads are interrupted together")
                .thread(ACQUIRE_OR_LEAVE, race())
                .thread(ACQUIRE_OR_LEAVE, race())
                .thread(Threads.interrupt(1), Threads.interrupt(2), race()),
            Thrown.INTERRUPTED));
  }

  Scenario<Semaphore> threeTimeOut() {
    Op<Semaphore> timed = tryAcquire(1, SOON);
    return leavingNothing(
        scenario("three queued requests time out")
            .thread(timed, race())
            .thread(timed, race())
            .thread(timed, race())
            .withSteadyClock(),
        false);
  }

  private Scenario<Semaphore> scenario(String title) {
    return Scenario.of(title(title), () -> new Semaphore(0, fair));
  }

  private String title(String title) {
    return (fair ? "fair: " : "unfair: ") + title;
  }

  private static Op<Semaphore> acquire(int permits) {
    return Op.run("acquire(" + permits + ")", s -> s.acquire(permits));
  }

  private static Op<Semaphore> tryAcquire(int permits, long nanos) {
    return Op.of(
        "tryAcquire(" + permits + (nanos == SOON ? ", 1 s)" : ", a long time)"),
        s -> Deadlines.kept(nanos, () -> s.tryAcquire(permits, nanos, NANOSECONDS)));
  }

  private static void borrow(Semaphore semaphore) throws InterruptedException {
    if (Deadlines.kept(SOON, () -> semaphore.tryAcquire(SOON, NANOSECONDS))) {
      semaphore.release();
    }
  }

  private static boolean granted(History.Event request) {
    return Op.DONE.equals(request.result()) || Boolean.TRUE.equals(request.result());
  }

  /** Two permits are released in all, and thread 1 asks for both. */
  private static Scenario<Semaphore> allOrNone(Scenario<Semaphore> scenario) {
    HistoryCondition<Semaphore> conserved =
        history -> {
          boolean taken = history.events().stream().anyMatch(e -> e.thread() == 1 && granted(e));
          return history.gave(History.AFTER, 0, taken ? 0 : 2);
        };
    return scenario
        .after(AVAILABLE)
        .expect("no permit is left if the request succeeded, and both if it failed", conserved);
  }

  /** Each holder keeps the permit until its next op, so requests return in the order served. */
  private static Scenario<Semaphore> inThreadOrder(Scenario<Semaphore> scenario) {
    HistoryCondition<Semaphore> ordered =
        history -> {
          List<Integer> served =
              history.events().stream()
                  .filter(event -> !event.name().equals(RELEASE.name()) && granted(event))
                  .map(History.Event::thread)
                  .toList();
          return served.equals(served.stream().sorted().toList());
        };
    return scenario.expect("the threads are served in the order of their arrival", ordered);
  }

  private static Scenario<Semaphore> leavingNothing(Scenario<Semaphore> scenario, Object outcome) {
    String request = scenario.actors().get(0).ops().get(0).name();
    HistoryCondition<Semaphore> allFail =
        history -> history.results(request).stream().allMatch(outcome::equals);
    return scenario
        .expect("every request fails", allFail)
        .expect("nobody is queued", (s, history) -> !s.hasQueuedThreads())
        .expect(
            "no waiter is reachable", (s, history) -> Heap.count(s) == Heap.count(new Semaphore(0)))
        .expect(
            "a newcomer gets the next permit without waiting",
            (s, history) -> {
              s.release();
              return s.tryAcquire(0, NANOSECONDS);
            });
  }
}
