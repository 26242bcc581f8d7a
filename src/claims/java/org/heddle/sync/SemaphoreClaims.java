package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.explorer.runtime.ReflectiveCalls.call;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heddle.stress.SynchronizerStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.HappensBeforeScenarios;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.workload.Workload;

/** What {@link Semaphore} guarantees, and what it does not. */
public final class SemaphoreClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(Semaphore.class);

  private static final SemaphoreScenarios FAIR = new SemaphoreScenarios(true);
  private static final SemaphoreScenarios UNFAIR = new SemaphoreScenarios(false);

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(Semaphore.class)
        .onOneThread(
            new PlainCheck("time out, then succeed", 2, SemaphoreClaims::waitAlone).onOneThread())
        .claim(
            "permits-conserved",
            "Each change to the count takes effect at one instant, a request that times out or is interrupted takes all its permits or none, and a release happens before the acquisition that follows it.",
            countIsLinearizable(),
            Interleavings.of(inBothModes(SemaphoreScenarios::conservation))
                .deepAlso(
                    FAIR.conservationWithThreeThreads(), UNFAIR.conservationWithThreeThreads()),
            HappensBeforeScenarios.<Semaphore>passesMessage(
                () -> new Semaphore(0),
                Op.run("release()", permits -> permits.release()),
                Op.run("acquire()", permits -> permits.acquire())),
            StressCheck.of(SynchronizerStress.OnePermit.class),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "no-lost-wake-up",
            "The first queued thread never sleeps on while there are permits enough for it, also when the one ahead of it times out, is interrupted or throws as it is chosen.",
            Interleavings.of(inBothModes(SemaphoreScenarios::wakeUps))
                .deepAlso(FAIR.twoArriveAndTwoRelease(), UNFAIR.twoArriveAndTwoRelease()),
            Interleavings.of(FAIR.oneReleaseServesThree(), UNFAIR.oneReleaseServesThree())
                .preemptions(1),
            new ModelCheck("QueuedSynchronizer", "Shared"))
        .claim(
            "fair-arrival-order",
            "A fair semaphore serves acquire and the timed tryAcquire in arrival order, whatever the size of each request.",
            Interleavings.of(
                FAIR.timedNewcomerAgainstQueue(),
                FAIR.newcomerAgainstQueue(),
                FAIR.smallRequestBehindLarge()),
            Interleavings.of(FAIR.orderAfterAWaiterLeaves()).preemptions(1))
        .claim(
            "cancellation-leaves-nothing",
            "Waiters that time out or are interrupted all return, even together, and leave nothing in the queue or on the heap.",
            Interleavings.of(inBothModes(SemaphoreScenarios::cancellations)),
            Interleavings.of(FAIR.threeTimeOut(), UNFAIR.threeTimeOut()),
            new PlainCheck(
                "time out behind a thread that stays queued",
                1_000,
                SemaphoreClaims::timeOutBehindAWaiter))
        .nonClaim(
            "unfair-arrival-order",
            "An unfair semaphore serves requests in arrival order.",
            Failure.ASSERTION,
            Interleavings.of(UNFAIR.newcomerAgainstQueue()))
        .nonClaim(
            "untimed-try-waits-its-turn",
            "On a fair semaphore, tryAcquire() without a timeout leaves a permit to a thread that is queued for it.",
            Failure.ASSERTION,
            Interleavings.of(FAIR.untimedTryAgainstQueue()));
  }

  /** The calls that never wait, which are the same in both modes. They start from a debt of one. */
  private static Check countIsLinearizable() {
    return Linearizability.of(
        Workload.<Object>of(() -> new Semaphore(-1))
            .ops(
                call("tryAcquire"),
                call("tryAcquire", 2),
                call("release"),
                call("release", 2),
                call("drainPermits"),
                call("availablePermits"))
            .from()
            .from(call("release", 2))
            .from(call("release", 3))
            .observedBy(call("availablePermits")),
        () -> new java.util.concurrent.Semaphore(-1));
  }

  private static List<Scenario<Semaphore>> inBothModes(
      Function<SemaphoreScenarios, List<Scenario<Semaphore>>> scenarios) {
    return Stream.of(UNFAIR, FAIR).map(scenarios).flatMap(List::stream).toList();
  }

  private static void waitAlone(int rounds) throws InterruptedException {
    for (Semaphore semaphore : List.of(new Semaphore(0, false), new Semaphore(0, true))) {
      for (int i = 0; i < rounds; i++) {
        semaphore.release();
        assertFalse(semaphore.tryAcquire(2, 1, NANOSECONDS), "two permits were taken out of one");
        assertTrue(semaphore.tryAcquire(1, 1, NANOSECONDS), "a free permit was refused");
        assertFalse(semaphore.hasQueuedThreads(), "a thread that has returned is queued");
      }
    }
  }

  private static void timeOutBehindAWaiter(int rounds) throws InterruptedException {
    for (Semaphore semaphore : List.of(new Semaphore(0, false), new Semaphore(0, true))) {
      Thread waiter = new Thread(semaphore::acquireUninterruptibly);
      waiter.start();
      try {
        while (!semaphore.hasQueuedThreads()) {
          Thread.onSpinWait();
        }
        int before = Heap.count(semaphore);
        for (int i = 0; i < rounds; i++) {
          assertFalse(semaphore.tryAcquire(1, NANOSECONDS), "a permit came from nowhere");
        }
        assertEquals(before, Heap.count(semaphore), "the semaphore has grown");
      } finally {
        semaphore.release();
        waiter.join();
      }
    }
  }
}
