package org.heddle.lesson;

import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.catalogue.Lesson.Part;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The lessons on shared variables: atomicity and ABA. */
public final class LessonClaims implements Claims {
  private static final Op<UnsynchronizedList> SUM = Op.of("sum()", list -> list.sum());

  @Override
  public void declare(Declarations declarations) {
    declarations.lesson(
        "volatile-increment",
        VolatileIncrement.class,
        "volatile makes each read and each write visible, but count++ is a read and then a write. Two threads can both read 0 and both write 1, and an increment is lost. The twin uses AtomicInteger, which does both in one step.",
        searched(
            "the lost increment",
            Failure.ASSERTION,
            LessonClaims::twoIncrements,
            () -> new VolatileIncrement.Broken(),
            () -> new VolatileIncrement.Repaired()));
    declarations.lesson(
        "aba-stack",
        AbaStack.class,
        "A compare-and-set tells that a value is the same, not that it never changed. A pop reads the top node A and its successor B, and stalls. Another thread pops both, and pushes A again. The stalled pop finds A on top, so its swap succeeds and puts B back, which then comes out a second time. In the trace, A is Node#1 and B is Node#2. The twin advances a stamp with every swap.",
        new Part(
            "the stale swap",
            Failure.ASSERTION,
            AbaScenarios.withoutStamps(),
            AbaScenarios.withStamps()));
    declarations.lesson(
        "unsynchronized-list",
        UnsynchronizedList.class,
        "ArrayList is not safe to share. Two adds can read the same size and write the same slot, so one element is lost. An add during another thread's loop can make that loop throw ConcurrentModificationException. The twin holds a lock for each add and for the whole loop: a lock around each single call, as in Collections.synchronizedList, would repair only the first.",
        searched(
            "the lost add",
            Failure.ASSERTION,
            LessonClaims::twoAdds,
            () -> new UnsynchronizedList(),
            () -> new UnsynchronizedList.Repaired()),
        searched(
            "the ConcurrentModificationException",
            Failure.EXCEPTION,
            LessonClaims::addAgainstLoop,
            () -> new UnsynchronizedList(),
            () -> new UnsynchronizedList.Repaired()));
  }

  private static Scenario<VolatileIncrement> twoIncrements(Supplier<VolatileIncrement> program) {
    Op<VolatileIncrement> increment = Op.run("increment()", counter -> counter.increment());
    return Scenario.of("two increments", program)
        .thread(increment)
        .thread(increment)
        .after(Op.<VolatileIncrement>of("get()", counter -> counter.get()))
        .expect("the count is 2", (counter, history) -> history.gave(History.AFTER, 0, 2));
  }

  private static Scenario<UnsynchronizedList> twoAdds(Supplier<UnsynchronizedList> program) {
    return Scenario.of("two adds", program)
        .thread(add(1))
        .thread(add(2))
        .after(SUM)
        .expect("the sum is 3", (list, history) -> history.gave(History.AFTER, 0, 3));
  }

  private static Scenario<UnsynchronizedList> addAgainstLoop(Supplier<UnsynchronizedList> program) {
    return Scenario.of("an add during a loop", program)
        .before(add(1))
        .thread(SUM)
        .thread(add(2))
        .expect(
            "the sum is 1 or 3", (list, history) -> history.gave(1, 0, 1) || history.gave(1, 0, 3));
  }

  private static Op<UnsynchronizedList> add(int number) {
    return Op.run("add(" + number + ")", list -> list.add(number));
  }

  /** A part that runs one scenario on the program and on its twin. */
  static <T> Part searched(
      String title,
      Failure failure,
      Function<Supplier<T>, Scenario<T>> scenario,
      Supplier<T> broken,
      Supplier<T> repaired) {
    return new Part(
        title,
        failure,
        Interleavings.of(scenario.apply(broken)),
        Interleavings.of(scenario.apply(repaired)));
  }
}
