package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.contract.HappensBeforeScenarios;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** Scenarios on one task, which a scenario's thread runs in place of a worker. */
final class TaskScenarios {
  private static final int RESULT = 42;

  private static final Op<ForkJoinTask<Integer>> RUN =
      Op.run("run the task", task -> task.runOnce());
  private static final Op<ForkJoinTask<Integer>> COMPLETE =
      Op.run("complete(42)", task -> task.complete(RESULT));
  private static final Op<ForkJoinTask<Integer>> CANCEL =
      Op.of("cancel()", task -> task.cancel(false));
  private static final Op<ForkJoinTask<Integer>> FAIL =
      Op.run(
          "completeExceptionally()", task -> task.completeExceptionally(new ArithmeticException()));
  private static final Op<ForkJoinTask<Integer>> JOIN =
      Op.<ForkJoinTask<Integer>>of("join()", task -> task.join()).catching(RuntimeException.class);
  private static final Op<ForkJoinTask<Integer>> GET =
      Op.<ForkJoinTask<Integer>>of("get()", task -> task.get())
          .catching(InterruptedException.class);
  private static final Op<ForkJoinTask<Integer>> TIMED_GET =
      Op.of("get(soon)", task -> Deadlines.kept(Threads.SOON, () -> endsSoon(task)));

  /**
   * In this order, so that an interrupt which lands between the two is not taken for a lost one.
   */
  private static final Op<ForkJoinTask<Integer>> FLAG_IS_GONE =
      Op.of("is an interrupt gone?", task -> Threads.wasSentInterrupt() && !Thread.interrupted());

  private TaskScenarios() {}

  static OneThreadCheck onOneThread() {
    return new PlainCheck(
            "invoke, complete and cancel",
            1,
            rounds -> {
              assertEquals(RESULT, newTask().invoke());
              ForkJoinTask<Integer> completed = newTask();
              completed.complete(7);
              assertFalse(completed.cancel(false));
              assertEquals(7, completed.get());
              ForkJoinTask<Integer> cancelled = newTask();
              assertTrue(cancelled.cancel(false));
              assertThrows(CancellationException.class, cancelled::invoke);
            })
        .onOneThread();
  }

  static Check resultPrecedesJoin() {
    Scenario.HistoryCondition<ForkJoinTask<Integer>> whole =
        history -> joinsAllGave(history, RESULT);
    Scenario<ForkJoinTask<Integer>> joined =
        scenario("a join against the task's end")
            .thread(JOIN)
            .expect("join gives the result", whole);
    return Interleavings.of(
        joined.thread(RUN), joined.thread(COMPLETE), joined.thread(RUN).thread(JOIN));
  }

  static Check everyJoinerSeesOneEnd() {
    Scenario.HistoryCondition<ForkJoinTask<Integer>> cancelTells =
        history ->
            history.gave(1, 0, true)
                == history.gave(History.AFTER, 0, new Thrown(CancellationException.class));
    Scenario.HistoryCondition<ForkJoinTask<Integer>> failed =
        history -> joinsAllGave(history, new Thrown(ArithmeticException.class));
    return Interleavings.of(
        agreeing("a cancel against the run")
            .thread(CANCEL, JOIN)
            .thread(RUN, JOIN)
            .expect("cancel says whether it won", cancelTells),
        agreeing("a cancel against a failure, with a joiner")
            .thread(CANCEL)
            .thread(FAIL)
            .thread(JOIN)
            .expect("cancel says whether it won", cancelTells),
        agreeing("two joiners and a failure")
            .thread(JOIN)
            .thread(JOIN)
            .thread(FAIL)
            .expect("each is thrown the exception", failed),
        agreeing("two joiners and a cancel").thread(JOIN).thread(JOIN).thread(CANCEL),
        agreeing("one waiter gives up as another comes")
            .thread(TIMED_GET, race())
            .thread(JOIN)
            .thread(RUN)
            .reaching("Awaited.without"));
  }

  static Check threeJoinersWake() {
    Scenario<ForkJoinTask<Integer>> one = agreeing("three waiters").thread(JOIN, race());
    return Interleavings.of(
            one.thread(JOIN, race()).thread(JOIN, race()).thread(RUN),
            one.thread(TIMED_GET, race())
                .thread(JOIN, race())
                .thread(FAIL)
                .reaching("Awaited.without"))
        .preemptions(1);
  }

  static Check keepsInterrupts() {
    Scenario.HistoryCondition<ForkJoinTask<Integer>> kept =
        history ->
            history.gave(1, 0, Thrown.INTERRUPTED)
                || (history.gave(1, 0, RESULT) && history.gave(1, 1, false));
    Scenario<ForkJoinTask<Integer>> base =
        scenario("an interrupt against the task's end")
            .expect("the interrupt is thrown, or still set", kept);
    return Interleavings.of(
        base.interruptibleThread(GET, FLAG_IS_GONE).thread(RUN),
        base.interruptibleThread(JOIN, FLAG_IS_GONE).thread(RUN),
        base.thread(GET, FLAG_IS_GONE).thread(RUN).thread(Threads.interrupt(1)));
  }

  static Check tagHasOneWinner() {
    Op<ForkJoinTask<Integer>> mark =
        Op.of(
            "compareAndSetForkJoinTaskTag(0, 1)",
            task -> task.compareAndSetForkJoinTaskTag((short) 0, (short) 1));
    Op<ForkJoinTask<Integer>> swap =
        Op.of("setForkJoinTaskTag(1) finds 0", task -> task.setForkJoinTaskTag((short) 1) == 0);
    Scenario<ForkJoinTask<Integer>> marked =
        scenario("two threads tag a task")
            .thread(mark)
            .expect(
                "one of them finds it untagged",
                (task, history) -> history.gave(1, 0, true) != history.gave(2, 0, true));
    return Interleavings.of(
        marked.thread(mark), marked.thread(swap), marked.thread(mark).thread(RUN));
  }

  static Check[] tagPassesMessage() {
    Op<ForkJoinTask<Integer>> mark =
        Op.of(
            "compareAndSetForkJoinTaskTag(0, 1)",
            task -> task.compareAndSetForkJoinTaskTag((short) 0, (short) 1));
    Op<ForkJoinTask<Integer>> set =
        Op.of("setForkJoinTaskTag(1)", task -> task.setForkJoinTaskTag((short) 1));
    Op<ForkJoinTask<Integer>> byRead =
        HappensBeforeScenarios.spinUntil("the tag is 1", task -> task.getForkJoinTaskTag() == 1);
    Op<ForkJoinTask<Integer>> byCas =
        HappensBeforeScenarios.spinUntil(
            "compareAndSetForkJoinTaskTag(1, 2)",
            task -> task.compareAndSetForkJoinTaskTag((short) 1, (short) 2));
    Op<ForkJoinTask<Integer>> bySwap =
        HappensBeforeScenarios.spinUntil(
            "setForkJoinTaskTag(0) finds 1", task -> task.setForkJoinTaskTag((short) 0) == 1);
    return new Check[] {
      HappensBeforeScenarios.passesMessageToAll(TaskScenarios::newTask, mark, byRead),
      HappensBeforeScenarios.passesMessage(TaskScenarios::newTask, set, byCas),
      HappensBeforeScenarios.passesMessage(TaskScenarios::newTask, set, bySwap)
    };
  }

  /** Whether a timed get sees the task end, with a result or an exception. */
  private static boolean endsSoon(ForkJoinTask<Integer> task) throws InterruptedException {
    try {
      task.get(Threads.SOON, NANOSECONDS);
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  private static ForkJoinTask<Integer> newTask() {
    return new RecursiveTask<>() {
      @Override
      protected Integer compute() {
        return RESULT;
      }
    };
  }

  private static Scenario<ForkJoinTask<Integer>> scenario(String title) {
    return Scenario.<ForkJoinTask<Integer>>of(title, () -> newTask()).withSteadyClock();
  }

  private static Scenario<ForkJoinTask<Integer>> agreeing(String title) {
    Scenario.HistoryCondition<ForkJoinTask<Integer>> agree =
        history -> joinsAllGave(history, history.result(History.AFTER, 0));
    return scenario(title).after(JOIN).expect("all joins end alike", agree);
  }

  private static boolean joinsAllGave(History history, @Nullable Object result) {
    return history.results(JOIN.name()).stream().allMatch(given -> Objects.equals(given, result));
  }
}
