package org.heddle.flow;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.flow.PublisherScenarios.CANCEL;
import static org.heddle.flow.PublisherScenarios.FAIL;
import static org.heddle.flow.PublisherScenarios.REFUSE_ONE_TASK;
import static org.heddle.flow.PublisherScenarios.SUBSCRIBE_SECOND;
import static org.heddle.flow.PublisherScenarios.full;
import static org.heddle.flow.PublisherScenarios.got;
import static org.heddle.flow.PublisherScenarios.request;
import static org.heddle.flow.PublisherScenarios.submit;
import static org.heddle.flow.PublisherScenarios.subscribed;
import static org.heddle.testbed.contract.Interrupts.keptBy;
import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.RejectedExecutionException;
import org.heddle.flow.PublisherScenarios.Fixture;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Submitters that meet a full buffer. Each can finish, so one that is not released is a hang. */
final class BlockingScenarios {
  private BlockingScenarios() {}

  static Check releasesSubmitters() {
    Scenario<Fixture> room = full("a submit against the room for it").thread(submit(2));
    return Interleavings.of(
            room.thread(request(1)),
            full("a submit against a cancel").thread(submit(2)).thread(CANCEL),
            full("a blocked submit is interrupted")
                .interruptibleThread(keptBy(submit(2)))
                .thread(request(2))
                .expect("it does not give up", got(12)),
            full("two are blocked when an error comes")
                .thread(submit(2), race())
                .thread(submit(3), race())
                .thread(FAIL))
        .deepAlso(room.thread(submit(3)).thread(request(1), CANCEL));
  }

  /** The pool's one worker submits, and the task that makes room is queued behind it. */
  static Check compensates() {
    Op<Fixture> submitInPool =
        Op.run(
            "submit(1) and submit(2) on the pool's worker",
            fixture -> {
              ForkJoinPool pool = new ForkJoinPool(1);
              fixture.executor = pool;
              pool.execute(
                  () -> {
                    fixture.publisher.submit(1);
                    fixture.publisher.submit(2);
                    pool.shutdown();
                  });
            });
    return Interleavings.of(
            subscribed("the submitter and the subscriber share a pool of one", 1)
                .before(request(1))
                .thread(submitInPool)
                .withSteadyClock()
                .reaching("Compensation.whileBlocked")
                .expect("the item comes", got(1)))
        .preemptions(0);
  }

  static Check dropsOrDelivers() {
    Op<Fixture> timed =
        Op.of(
            "offer(2, 1 s)",
            fixture -> fixture.publisher.offer(2, Threads.SOON, NANOSECONDS, null));
    Op<Fixture> patient =
        Op.of(
            "offer(2, a long time)",
            fixture -> fixture.publisher.offer(2, Threads.NEVER, NANOSECONDS, null));
    Op<Fixture> retrying =
        Op.of(
            "offer(2), and retry",
            fixture -> fixture.publisher.offer(2, (subscriber, item) -> true));
    Scenario<Fixture> timeout =
        offering("a timeout against the room").thread(timed).thread(request(1));
    return Interleavings.of(
            timeout.reaching("Buffer.withdraw"),
            offering("an interrupt against the room")
                .interruptibleThread(keptBy(patient))
                .thread(request(1)),
            offering("a retry against the room").thread(retrying).thread(request(1)),
            full("a retry against a cancel")
                .thread(retrying)
                .thread(CANCEL)
                .expect(
                    "it is dropped, or nobody is left",
                    (fixture, history) -> history.gave(1, 0, -1) || history.gave(1, 0, 0)))
        .deepAlso(timeout.thread(request(1)));
  }

  private static Scenario<Fixture> offering(String title) {
    return full(title)
        .after(request(9))
        .expect(
            "the item comes if and only if no drop is reported",
            (fixture, history) -> fixture.first.items == (history.gave(1, 0, -1) ? 1 : 12));
  }

  static Check survivesFaults() {
    Op<Fixture> throwInOnNext =
        Op.run(
            "onNext and the handler throw",
            fixture ->
                fixture.first.onItem =
                    item -> {
                      throw fixture.fault;
                    });
    Scenario<Fixture> throwing =
        subscribed("a subscriber throws as its buffer fills", 1)
            .before(submit(1), SUBSCRIBE_SECOND, throwInOnNext)
            .thread(submit(2), submit(3))
            .thread(request(1))
            .expect(
                "it gets its own exception, and the other gets every item",
                (fixture, history) ->
                    fixture.fault.equals(fixture.first.error) && fixture.second.items == 23);
    return Interleavings.of(
            throwing,
            full("the task that would make room is refused")
                .before(REFUSE_ONE_TASK)
                .thread(submit(2).catching(RejectedExecutionException.class))
                .thread(request(1).catching(RejectedExecutionException.class))
                .expect(
                    "the subscriber gets the refusal",
                    (fixture, history) ->
                        fixture.first.error instanceof RejectedExecutionException),
            subscribed("the first of two tasks is refused", 1)
                .before(request(1), SUBSCRIBE_SECOND, REFUSE_ONE_TASK)
                .thread(submit(1).catching(RejectedExecutionException.class))
                .expect("the other gets the item", (fixture, history) -> fixture.second.items == 1),
            subscribed("the executor throws, and runs the task all the same", 1)
                .before(
                    request(1),
                    Op.<Fixture>run(
                        "have each task run and refused",
                        fixture ->
                            fixture.executor =
                                task -> {
                                  new Thread(task).start();
                                  throw new RejectedExecutionException();
                                }))
                .thread(submit(1).catching(RejectedExecutionException.class))
                .expect(
                    "the subscriber gets the item or the refusal",
                    (fixture, history) -> fixture.first.items + fixture.first.errors == 1))
        .deepAlso(throwing.thread(request(1)));
  }
}
