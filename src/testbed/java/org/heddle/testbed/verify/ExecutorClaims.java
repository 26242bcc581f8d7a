package org.heddle.testbed.verify;

import java.util.concurrent.ExecutorService;
import java.util.function.BiConsumer;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.SubmissionContract;

/** The claims of an executor, and the further ones of an executor service. */
record ExecutorClaims(Subject subject) {
  /** The argument of a constructor that needs one, whether it means threads or queued tasks. */
  private static final int SIZE = 2;

  private static final int SECONDS = 4;

  void declareIn(ContractClaims claims) {
    boolean isService = subject.target.has(Contract.EXECUTOR);
    add(
        claims,
        "runs-what-it-accepts",
        "An accepted task runs once, with no further call"
            + (isService ? ", and get returns once it has ended." : "."),
        (all, executor) -> {
          if (isService) {
            all.add(executor.publishes(), executor.startsWhatItAccepts());
          }
          all.add(new SubmissionContract(executor).runsEachOnce());
        });
    if (isService) {
      add(
          claims,
          "gives-results",
          "Each way to submit tasks gives what they return or throw.",
          (all, executor) -> all.add(new SubmissionContract(executor).givesResults()));
      add(
          claims,
          "one-fate",
          "Against both shutdowns, each task runs once, is rejected, is cancelled or is handed back.",
          (all, executor) -> all.add(executor.oneFate().toArray(Check[]::new)));
      add(
          claims,
          "terminates",
          "After shutdown, awaitTermination wakes, and not before the last task has ended.",
          (all, executor) ->
              all.add(executor.terminates()).add(new SubmissionContract(executor).terminates()));
    }
  }

  private void add(
      ContractClaims claims,
      String name,
      String statement,
      BiConsumer<WrittenScenarios, ExecutorContract<ExecutorService>> scenarios) {
    claims.add(
        name,
        statement,
        SECONDS,
        () -> {
          Target target = subject.target;
          int capacity =
              target.capacity != Instantiator.NO_CAPACITY || target.instantiator.takesNothing()
                  ? target.capacity
                  : SIZE;
          WrittenScenarios all = new WrittenScenarios(subject);
          scenarios.accept(
              all,
              new ExecutorContract<>(
                  subject.<ExecutorService>factory(capacity, ExecutorService.class), false));
          return all.verdict(SECONDS);
        });
  }
}
