package org.heddle.future;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.heddle.stress.CompletableFutureStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link CompletableFuture} guarantees. */
public final class CompletableFutureClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(CompletableFuture.class);
  private static final String MODEL = "CompletableFuture";

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(CompletableFuture.class)
        .onOneThread(new PlainCheck("a few stages", 1, rounds -> aFewStages()).onOneThread())
        .claim(
            "one-outcome",
            "Of complete, completeExceptionally, cancel, a timeout and a stage's own function, exactly one decides the outcome, which every call reports. That holds through toCompletableFuture too.",
            CompletionScenarios.oneOutcome(),
            CompletionScenarios.timeoutAgainstCompletion(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "dependent-runs-once",
            "A dependent runs exactly once, however it races with the completion, with the cancellation of other dependents, or with its other sources.",
            CompletionScenarios.dependentRunsOnce(),
            WaitingScenarios.helperAgainstThief(),
            StressCheck.of(CompletableFutureStress.DependentAgainstCompletion.class),
            new ModelCheck(MODEL, "Completion"))
        .claim(
            "waiters-wake",
            "Every thread in join or get wakes when the future completes, whichever others give up, and no dependent's function holds it up.",
            WaitingScenarios.waitersWake())
        .claim(
            "interrupt-is-kept",
            "An interrupt is never swallowed: get throws it or returns with the flag set, and join returns with the flag set.",
            WaitingScenarios.interruptIsKept())
        .claim(
            "join-compensates",
            "While a worker of Heddle's ForkJoinPool waits for the future, or for a stage of its toCompletableFuture, a spare runs the queued tasks.",
            WaitingScenarios.joinCompensates())
        .claim(
            "safe-publication",
            "Whoever learns the outcome sees what was done before the completion, and a dependent sees what was done before it was added.",
            CompletionScenarios.publication())
        .claim(
            "retains-nothing",
            "A source keeps nothing of a stage that is complete, cancelled or timed out, nor of a waiter that gave up, beyond one empty node for each dependent that still waits. A complete stage keeps nothing of its sources, and has no timer.",
            RetentionScenarios.sourceForgets(),
            RetentionScenarios.completeStageForgets(),
            RetentionScenarios.whileRacing(),
            new ModelCheck(MODEL, "Sweep"))
        .claim(
            "bounded-stack",
            "A chain of any length completes without overflowing the stack, even through direct executors and the JDK's futures.",
            ChainScenarios.longChains())
        .claim(
            "faults-are-contained",
            "A function or an executor that throws fails its own stage, and the other dependents still run.",
            ChainScenarios.faultsAreContained())
        .nonClaim(
            "dependents-run-before-join-returns",
            "When join returns, the dependents that were added before the completion have run.",
            Failure.ASSERTION,
            WaitingScenarios.joinOvertakesDependent())
        .nonClaim(
            "any-of-takes-the-earliest",
            "anyOf has the outcome of the source that completed first.",
            Failure.ASSERTION,
            CompletionScenarios.laterSourceOvertakes());
  }

  private static void aFewStages() {
    CompletableFuture<Integer> source = new CompletableFuture<>();
    CompletableFuture<Integer> next = source.thenApply(value -> value + 1);
    CompletableFuture<Integer> sum = source.thenCombine(next, Integer::sum);
    CompletableFuture<Integer> either = source.applyToEither(new CompletableFuture<>(), v -> -v);
    assertTrue(source.copy().cancel(false));
    assertFalse(sum.isDone());
    assertTrue(source.complete(1));
    assertFalse(source.complete(5) || source.cancel(true));
    assertEquals(
        List.of(1, 2, 3, -1),
        List.of(source.toCompletableFuture().getNow(0), next.join(), sum.join(), either.join()));
  }
}
