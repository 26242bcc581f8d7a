package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.keptBy;
import static org.heddle.testbed.explorer.runtime.ReflectiveCalls.call;
import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.TimeUnit;
import org.heddle.stress.SynchronizerStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.contract.HappensBeforeScenarios;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.explorer.runtime.WouldBlockError;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.workload.Workload;

/** What {@link CountDownLatch} guarantees. */
public final class CountDownLatchClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(CountDownLatch.class);

  private static final Op<CountDownLatch> AWAIT = Op.run("await()", latch -> latch.await());
  private static final Op<CountDownLatch> COUNT_DOWN =
      Op.run("countDown()", latch -> latch.countDown());
  private static final Op<CountDownLatch> AWAIT_BRIEFLY =
      Op.of(
          "await(1 s)",
          latch -> Deadlines.kept(Threads.SOON, () -> latch.await(Threads.SOON, NANOSECONDS)));

  /** The specification: a latch of two, on one thread. */
  public static final class SequentialLatch {
    private long count = 2;

    public void countDown() {
      count = Math.max(0, count - 1);
    }

    public long getCount() {
      return count;
    }

    public void await() {
      if (count > 0) {
        throw new WouldBlockError();
      }
    }

    public boolean await(long timeout, TimeUnit unit) {
      return count == 0;
    }
  }

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(CountDownLatch.class)
        .claim(
            "opens-at-zero",
            "Each countDown takes effect at one instant, await succeeds only once the count is zero, the count stays there, and what was written before a countDown is visible after the await.",
            linearizable(),
            staysClosedWhenAWaiterLeaves(),
            HappensBeforeScenarios.<CountDownLatch>passesMessage(
                () -> new CountDownLatch(1),
                Op.run("countDown()", latch -> latch.countDown()),
                Op.run("await()", latch -> latch.await())),
            StressCheck.of(SynchronizerStress.LatchPublication.class),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "releases-everyone",
            "When the count reaches zero every waiter returns, also one that is just arriving or is behind one that times out or is interrupted.",
            releasesEveryone());
  }

  private static Check linearizable() {
    Op<Object> countDown = call("countDown");
    Op<Object> getCount = call("getCount");
    Workload<Object> workload = Workload.of(() -> new CountDownLatch(2));
    return Linearizability.of(
        workload
            .ops(countDown, getCount, call("await", 0L, NANOSECONDS))
            .from()
            .from(countDown)
            .from(countDown, countDown)
            .observedBy(getCount)
            .aimedAt(
                Scenario.<Object>of("a wait against the count", workload.subject())
                    .thread(call("await"), getCount)
                    .thread(countDown, countDown),
                Scenario.<Object>of("a timed wait against the count", workload.subject())
                    .thread(call("await", Threads.SOON, NANOSECONDS), getCount)
                    .thread(countDown, countDown)),
        SequentialLatch::new);
  }

  /** A waiter that gives up wakes the next, which must not take that for the opening. */
  private static Check staysClosedWhenAWaiterLeaves() {
    return Interleavings.of(
        latch("the first of two waiters times out", 1)
            .thread(AWAIT_BRIEFLY, race())
            .thread(AWAIT, race(), Op.of("getCount()", latch -> latch.getCount()))
            .thread(COUNT_DOWN)
            .reaching("WaitQueue.cancel")
            .expect("await returns only at zero", (latch, history) -> history.gave(2, 1, 0L)));
  }

  /** Every thread can finish, so one that is not released is a hang. */
  private static Check releasesEveryone() {
    Op<CountDownLatch> awaitLong =
        Op.of(
            "await(a long time)",
            latch -> Deadlines.kept(Threads.NEVER, () -> latch.await(Threads.NEVER, NANOSECONDS)));
    return Interleavings.of(
            latch("two count down together", 2).thread(AWAIT).thread(COUNT_DOWN).thread(COUNT_DOWN),
            latch("one is queued and one arrives", 1)
                .thread(AWAIT, race())
                .thread(awaitLong)
                .thread(COUNT_DOWN),
            latch("three are queued", 1)
                .thread(AWAIT, race())
                .thread(AWAIT, race())
                .thread(AWAIT, race())
                .thread(COUNT_DOWN),
            latch("the first in the queue times out", 1)
                .thread(AWAIT_BRIEFLY, race())
                .thread(AWAIT, race())
                .thread(COUNT_DOWN)
                .reaching("WaitQueue.cancel"),
            latch("the middle of the queue is interrupted", 1)
                .thread(AWAIT, race())
                .interruptibleThread(keptBy(AWAIT).catching(InterruptedException.class), race())
                .thread(AWAIT, race())
                .thread(COUNT_DOWN)
                .reaching("WaitQueue.cancel"))
        .deepAlso(
            latch("three arrive", 1).thread(AWAIT).thread(AWAIT).thread(AWAIT).thread(COUNT_DOWN));
  }

  private static Scenario<CountDownLatch> latch(String title, int count) {
    return Scenario.of(title, () -> new CountDownLatch(count));
  }
}
