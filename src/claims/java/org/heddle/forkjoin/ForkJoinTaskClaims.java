package org.heddle.forkjoin;

import org.heddle.stress.ForkJoinStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.stress.StressCheck;

/** What {@link ForkJoinTask} and {@link CountedCompleter} guarantee. */
public final class ForkJoinTaskClaims implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(ForkJoinTask.class)
        .onOneThread(TaskScenarios.onOneThread())
        .claim(
            "happens-before",
            "What was done before fork is visible to the task, and the task's work and result are visible after join.",
            TaskScenarios.resultPrecedesJoin(),
            JoinScenarios.forkPrecedesRun(),
            StressCheck.of(ForkJoinStress.RunAgainstJoin.class))
        .claim(
            "outcome-reaches-every-joiner",
            "A task ends once, with a result, an exception or a cancellation, and every joiner wakes and sees that end, even as another gives up.",
            TaskScenarios.everyJoinerSeesOneEnd(),
            TaskScenarios.threeJoinersWake(),
            LincheckSpec.of(ForkJoinTask.class).modelChecking())
        .claim(
            "interrupt-not-lost",
            "An interrupted get throws or returns with the flag set, and an interrupted join returns with it set.",
            TaskScenarios.keepsInterrupts())
        .claim(
            "tag-has-one-winner",
            "Of threads that change a task's tag from one value, exactly one finds that value, even as the task ends.",
            TaskScenarios.tagHasOneWinner())
        .claim(
            "tag-publishes",
            "Whoever finds a tag sees what was done before it was set.",
            TaskScenarios.tagPassesMessage());
    declarations
        .about(CountedCompleter.class)
        .onOneThread(CompleterScenarios.onOneThread())
        .claim(
            "completes-once",
            "onCompletion runs once for each task, after all its arrivals, and the root then ends. Of racing failures, one reaches the root, once.",
            CompleterScenarios.completesOnce(),
            StressCheck.of(ForkJoinStress.TwoArrivals.class),
            LincheckSpec.of(CountedCompleter.class).modelChecking())
        .claim(
            "count-publishes",
            "Whoever finds a pending count sees what was done before the change that gave it.",
            CompleterScenarios.countPassesMessage());
  }
}
