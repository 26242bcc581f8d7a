package org.heddle.testbed.verify;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;

/** The claims of an executor service. */
final class ExecutorQuestions {
  /** The argument of a constructor that needs one, whether it means threads or queued tasks. */
  private static final int SIZE = 2;

  private ExecutorQuestions() {}

  static List<Question> all() {
    return List.of(
        question(
            "runs-what-it-accepts",
            "An accepted task runs with no further call, and get returns once it has ended.",
            contract -> List.of(contract.publishes(), contract.startsWhatItAccepts())),
        question(
            "one-fate",
            "Against both shutdowns, each task runs once, is rejected, is cancelled or is handed back.",
            ExecutorContract::oneFate),
        question(
            "terminates",
            "After shutdown, awaitTermination wakes, and not before the last task has ended.",
            contract -> List.of(contract.terminates())));
  }

  private static Question question(
      String name,
      String statement,
      Function<ExecutorContract<ExecutorService>, List<Check>> checks) {
    int seconds = 4;
    return new Question(
        name,
        statement,
        seconds,
        examination -> {
          Target target = examination.subject.target;
          int capacity =
              target.capacity != Maker.NO_CAPACITY || target.maker.takesNothing()
                  ? target.capacity
                  : SIZE;
          ExecutorContract<ExecutorService> contract =
              new ExecutorContract<>(
                  examination.subject.<ExecutorService>factory(capacity, ExecutorService.class));
          return examination.written(
              examination.scenariosOf(checks.apply(contract).toArray(Check[]::new)), seconds);
        });
  }
}
