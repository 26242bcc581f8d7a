package org.heddle.lesson;

import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.stress.PlainFlag;
import org.heddle.stress.StoreBuffering;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.catalogue.Lesson.Part;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;

/** The lessons on shared variables: atomicity, visibility, ordering and ABA. */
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
        "plain-flag-never-seen",
        PlainFlag.class,
        "Nothing obliges a thread to see another's write to a plain field. The JIT compiler finds that the loop does not change the flag, reads it once, and loops for ever. No interleaving of the source lines explains this, so jcstress runs it on real threads, and calls a worker stale if it still runs 4 seconds after the signal. The twin's flag is volatile.",
        sampled("the endless loop", PlainFlag.Broken.class, PlainFlag.Repaired.class));
    declarations.lesson(
        "store-buffering",
        StoreBuffering.class,
        "In every interleaving one of the two writes comes first, so at least one thread should read 1. Yet both can read 0: with plain fields, the compiler or the processor may let a read overtake an earlier write. Even x86 does. A search of interleavings cannot find this, so jcstress runs it on real threads and counts the outcomes. The twin's fields are volatile.",
        sampled("both read 0", StoreBuffering.Broken.class, StoreBuffering.Repaired.class));
    declarations.lesson(
        "unsafe-publication",
        UnsafePublication.class,
        "A reference reaches another thread before the object's fields are written, and that thread sees a half-built object. Here the source has the two writes in the wrong order, so the model checker shows it on every run. With a plain field, the compiler or the processor may make the same swap in code that is in the right order; the model checker never reorders, so it does not show that, and on x86 only some JVMs do, now and then. The twin needs both repairs: it writes the fields first, and publishes through a volatile field.",
        searched(
            "the half-built object",
            Failure.ASSERTION,
            LessonClaims::openAgainstLook,
            () -> new UnsafePublication.Broken(),
            () -> new UnsafePublication.Repaired()));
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

  private static Scenario<UnsafePublication> openAgainstLook(Supplier<UnsafePublication> program) {
    return Scenario.of("one thread looks while another opens the account", program)
        .thread(Op.<UnsafePublication>run("open()", bank -> bank.open()))
        .thread(Op.<UnsafePublication>of("look()", bank -> bank.look()))
        .expect(
            "there is no account, or its balance is 100",
            (bank, history) ->
                history.gave(2, 0, "no account") || history.gave(2, 0, "balance 100"));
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
  private static <T> Part searched(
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

  private static Part sampled(String title, Class<?> broken, Class<?> repaired) {
    return new Part(
        title, Failure.FORBIDDEN_OUTCOME, StressCheck.of(broken), StressCheck.of(repaired));
  }
}
