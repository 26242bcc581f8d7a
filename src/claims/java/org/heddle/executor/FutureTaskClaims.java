package org.heddle.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.heddle.stress.FutureStress;
import org.heddle.stress.Parcel;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link FutureTask} guarantees. */
public final class FutureTaskClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(FutureTask.class);
  private static final String MODEL = "FutureTask";
  private static final String VALUE = "value";
  private static final String CANCELLED = "cancelled";
  private static final String GAVE_UP = "gave up";

  private static final Op<Probe> RUN = Op.run("run()", probe -> probe.future.run());
  private static final Op<Probe> SET = Op.run("set(other)", probe -> probe.future.set("other"));
  private static final Op<Probe> FAIL =
      Op.run("setException(e)", probe -> probe.future.setException(new ArithmeticException()));
  private static final Op<Probe> CANCEL = Op.of("cancel()", probe -> probe.future.cancel(false));
  private static final Op<Probe> INTERRUPT =
      Op.of("cancel(true)", probe -> probe.future.cancel(true));
  private static final Op<Probe> GET = Op.of("get()", probe -> outcome(probe.future, -1));
  private static final Op<Probe> TIMED_GET = Op.of("get(soon)", probe -> outcomeSoon(probe.future));

  /** A future, and a record of its task's runs and its calls of {@code done}. */
  private static final class Probe {
    final FutureTask<Object> future;
    private int runs;
    private int doneCalls;

    Probe(boolean sleeps) {
      future =
          new FutureTask<>(() -> call(sleeps)) {
            @Override
            protected void done() {
              doneCalls++;
            }
          };
    }

    private Object call(boolean sleeps) throws InterruptedException {
      runs++;
      if (sleeps) {
        NANOSECONDS.sleep(Threads.NEVER);
      }
      return VALUE;
    }
  }

  @Override
  public void declare(Declarations declarations) {
    Conformance tied = FutureTaskScenarios.conformance();
    declarations
        .about(FutureTask.class)
        .onOneThread(new PlainCheck("run and cancel", 1, rounds -> runAndCancel()).onOneThread())
        .claim(
            "one-outcome",
            "Of run, set, setException and cancel exactly one decides the outcome, which every get reports. The task runs at most once, and done() is called once.",
            oneOutcome(),
            StressCheck.of(FutureStress.RunAgainstCancel.class),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking())
        .claim(
            "waiters-wake",
            "Every waiter wakes when the outcome is decided, whichever others time out or are interrupted.",
            waitersWake(),
            threeWaitersWake(),
            new ModelCheck(MODEL, "Progress"))
        .claim(
            "safe-publication",
            "A future is not done before its result is there: get then gives the whole result at once, even to an interrupted thread.",
            doneMeansReady(),
            resultArrivesWhole(),
            StressCheck.of(FutureStress.Publication.class))
        .claim(
            "cancel-interrupts-only-its-run",
            "cancel(true) interrupts the task if it is running, and the interrupt never lands after run has returned.",
            interruptStaysInRun(),
            interruptMeetsClosingWindow())
        .claim(Conformance.CLAIM, tied.statement(), tied);
  }

  private static Check oneOutcome() {
    return Interleavings.of(
        agreed("run against cancel").thread(RUN, GET).thread(CANCEL, GET),
        agreed("two runs").thread(RUN).thread(RUN).thread(GET),
        agreed("set against setException and cancel")
            .thread(SET, GET)
            .thread(FAIL, GET)
            .thread(CANCEL),
        agreed("run against cancel, with a waiter").thread(GET).thread(RUN).thread(CANCEL));
  }

  private static Check waitersWake() {
    Op<Probe> patient = Op.of("get(never)", probe -> outcome(probe.future, Threads.NEVER));
    return Interleavings.of(
        agreed("a waiter arrives as the task ends").thread(patient).thread(RUN),
        agreed("two waiters arrive together").thread(GET).thread(GET).thread(RUN),
        agreed("the first waiter times out")
            .thread(TIMED_GET, race())
            .thread(GET, race())
            .thread(RUN),
        agreed("the first waiter is interrupted")
            .interruptibleThread(GET.catching(InterruptedException.class), race())
            .thread(GET, race())
            .thread(CANCEL));
  }

  private static Check threeWaitersWake() {
    Scenario<Probe> one = agreed("three waiters").thread(GET, race());
    return Interleavings.of(
            one.thread(GET, race()).thread(GET, race()).thread(RUN),
            one.thread(TIMED_GET, race()).thread(GET, race()).thread(CANCEL))
        .preemptions(1);
  }

  private static Check resultArrivesWhole() {
    return Interleavings.of(
        Scenario.<FutureTask<Parcel>>of(
                "a parcel is the result", () -> new FutureTask<>(Parcel::packed))
            .thread(Op.<FutureTask<Parcel>>run("run()", future -> future.run()))
            .thread(Op.<FutureTask<Parcel>>of("get()", future -> Parcel.stateOf(future.get())))
            .expect(
                "the parcel arrives whole", (future, history) -> history.gave(2, 0, Parcel.WHOLE)));
  }

  private static Check doneMeansReady() {
    Op<Probe> hurried =
        Op.of(
            "if done, interrupt self and get()",
            probe -> {
              if (!probe.future.isDone()) {
                return GAVE_UP;
              }
              Thread.currentThread().interrupt();
              Object outcome = outcome(probe.future, -1);
              assertTrue(Thread.interrupted(), "get keeps the interrupt");
              return outcome;
            });
    return Interleavings.of(
        agreed("set against get").thread(SET).thread(GET),
        agreed("an interrupted thread sees it done").thread(RUN).thread(hurried),
        agreed("two readers").thread(RUN).thread(GET).thread(hurried));
  }

  /**
   * The cancel must win, and then pin the window just as it closes: that takes four preemptions.
   */
  private static Check interruptMeetsClosingWindow() {
    // A sleep gives way for free, so it finds a late interrupt with one preemption fewer.
    Op<Probe> rest =
        Op.run(
            "clear the flag, and sleep",
            probe -> {
              Thread.interrupted();
              NANOSECONDS.sleep(Threads.SOON);
            });
    return Interleavings.of(
            agreed("cancel(true) as the task ends and its thread goes to sleep")
                .thread(RUN, rest)
                .thread(INTERRUPT))
        .preemptions(4);
  }

  private static Check interruptStaysInRun() {
    Op<Probe> moveOn =
        Op.run(
            "clear the flag, and go on to other work",
            probe -> {
              Thread.interrupted();
              assertFalse(Thread.interrupted(), "an interrupt lands after run has returned");
            });
    return Interleavings.of(
        agreed("cancel(true) as the task ends").thread(RUN, moveOn).thread(INTERRUPT),
        Scenario.of("cancel(true) as a task that sleeps begins", () -> new Probe(true))
            .thread(RUN)
            .thread(INTERRUPT),
        agreed("two runners").thread(RUN, moveOn).thread(RUN, moveOn).thread(INTERRUPT));
  }

  private static Scenario<Probe> agreed(String title) {
    return Scenario.of(title, () -> new Probe(false))
        .after(GET)
        .expect(
            "all report one outcome, and a cancel succeeds only if that is the outcome",
            (Scenario.HistoryCondition<Probe>) FutureTaskClaims::allAgree)
        .expect("the task runs at most once", (probe, history) -> probe.runs <= 1)
        .expect("done() is called once", (probe, history) -> probe.doneCalls == 1);
  }

  private static boolean allAgree(History history) {
    Object outcome = history.result(History.AFTER, 0);
    for (History.Event event : history.events()) {
      Object result = event.result();
      boolean gaveUp = GAVE_UP.equals(result) || Thrown.INTERRUPTED.equals(result);
      if (event.name().contains("get(") && !gaveUp && !String.valueOf(result).equals(outcome)) {
        return false;
      }
      if (event.name().startsWith("cancel")
          && Boolean.TRUE.equals(result) != CANCELLED.equals(outcome)) {
        return false;
      }
    }
    return outcome != null;
  }

  /** What get reports, with no time limit if {@code nanos} is negative. */
  private static Object outcome(Future<Object> future, long nanos) throws InterruptedException {
    try {
      return nanos < 0 ? future.get() : future.get(nanos, NANOSECONDS);
    } catch (ExecutionException e) {
      return "failed";
    } catch (CancellationException e) {
      return CANCELLED;
    } catch (TimeoutException e) {
      return GAVE_UP;
    }
  }

  /** What a timed get reports. It fails if the get gives up before its time is over. */
  private static Object outcomeSoon(Future<Object> future) throws InterruptedException {
    Object[] reported = {GAVE_UP};
    Deadlines.kept(
        Threads.SOON,
        () -> {
          reported[0] = outcome(future, Threads.SOON);
          return !GAVE_UP.equals(reported[0]);
        });
    return reported[0];
  }

  private static void runAndCancel() throws InterruptedException {
    Probe ran = new Probe(false);
    ran.future.run();
    ran.future.run();
    assertFalse(ran.future.cancel(true));
    assertEquals(VALUE, outcome(ran.future, -1));
    assertEquals(1, ran.runs);
    Probe cancelled = new Probe(false);
    assertTrue(cancelled.future.cancel(true));
    cancelled.future.run();
    assertEquals(CANCELLED, outcome(cancelled.future, -1));
    assertEquals(0, cancelled.runs);
  }
}
