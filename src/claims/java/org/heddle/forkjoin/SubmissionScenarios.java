package org.heddle.forkjoin;

import java.util.List;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Outside threads that share a submission queue and take their tasks back, as {@code join} and
 * {@code tryUnfork} do. Only the common pool allows that, and it outlives a run, so these scenarios
 * call its queues directly.
 */
final class SubmissionScenarios {
  private static final Op<Desk> STEAL =
      Op.of("a worker steals", desk -> desk.took(desk.queues.stripe(0).steal()));

  private static final class Desk {
    final Submissions queues;
    final List<ForkJoinTask<?>> tasks = List.of(task(), task(), task());

    Desk(int capacity) {
      queues = new Submissions(new Tuning(1, capacity, 0, 0));
    }

    private static ForkJoinTask<?> task() {
      return ForkJoinTask.adapt(() -> {});
    }

    /** Counts a taking in the task's tag, and returns whether there was one. */
    boolean took(@Nullable ForkJoinTask<?> task) {
      if (task != null && !task.compareAndSetForkJoinTaskTag((short) 0, (short) 1)) {
        throw new AssertionError("a task is taken twice");
      }
      return task != null;
    }

    boolean nothingIsLost() {
      while (took(queues.stripe(0).steal())) {
        // What is still queued is not lost.
      }
      return tasks.stream().allMatch(task -> task.getForkJoinTaskTag() == 1);
    }
  }

  private SubmissionScenarios() {}

  static Check takenBackOnce() {
    Scenario<Desk> joining =
        twoQueued("a join takes its task back as another thread submits")
            .thread(extract(1))
            .thread(add(2));
    return Interleavings.of(
            joining,
            twoQueued("tryUnfork as another thread submits").thread(unpush(1)).thread(add(2)),
            twoQueued("a look at the newest task as it is taken back")
                .thread(Op.of("peek", desk -> desk.queues.peekNewest() != null))
                .thread(add(2), unpush(2))
                .expect("the look finds a task", (desk, history) -> history.gave(1, 0, true)),
            twoQueued("tryUnfork as a worker goes on with its streak")
                .thread(unpush(1), add(2))
                .thread(streak(/* tasksAreTakenBack= */ true)),
            twoQueued("a join takes the middle task back from under a thief")
                .before(add(2))
                .thread(extract(1))
                .thread(STEAL, STEAL)
                .reaching("WorkStealingDeque.cutOut"))
        .deepAlso(joining.thread(STEAL, STEAL));
  }

  /** Where no task is taken back, as in any other pool. */
  static Check stolenOnceInStreaks() {
    Op<Desk> streak = streak(/* tasksAreTakenBack= */ false);
    return Interleavings.of(
        twoQueued("two streaks in one queue").before(add(2)).thread(streak).thread(streak),
        twoQueued("a streak as the queue grows", 2)
            .thread(streak)
            .thread(add(2))
            .reaching("WorkStealingDeque.grow"));
  }

  private static Op<Desk> streak(boolean tasksAreTakenBack) {
    return Op.run(
        "a worker's streak",
        desk -> {
          Streak streak = new Streak(desk.queues, 2, tasksAreTakenBack);
          boolean goesOn = desk.took(streak.begin(0));
          while (goesOn) {
            goesOn = desk.took(streak.next());
          }
        });
  }

  private static Scenario<Desk> twoQueued(String title) {
    return twoQueued(title, 4);
  }

  private static Scenario<Desk> twoQueued(String title, int capacity) {
    return Scenario.of(title, () -> new Desk(capacity))
        .before(add(0), add(1))
        .expect("no task is lost", (desk, history) -> desk.nothingIsLost());
  }

  private static Op<Desk> add(int number) {
    return Op.run("submit " + number, desk -> desk.queues.add(desk.tasks.get(number)));
  }

  private static Op<Desk> extract(int number) {
    return Op.of(
        "join " + number,
        desk -> desk.took(desk.queues.extract(desk.tasks.get(number)::consistsOf)));
  }

  private static Op<Desk> unpush(int number) {
    return Op.of(
        "tryUnfork " + number,
        desk -> {
          ForkJoinTask<?> task = desk.tasks.get(number);
          return desk.queues.unpush(task) && desk.took(task);
        });
  }
}
