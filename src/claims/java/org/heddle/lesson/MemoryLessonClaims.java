package org.heddle.lesson;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.heddle.stress.PlainFlag;
import org.heddle.stress.StoreBuffering;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.catalogue.Lesson.Part;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.openjdk.jcstress.infra.results.II_Result;

/** The lessons on Java's memory model: visibility and ordering. */
public final class MemoryLessonClaims implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declarations.lesson(
        "plain-flag-never-seen",
        PlainFlag.class,
        "Nothing obliges a thread to see another's write to a plain field. The JIT compiler finds that the loop does not change the flag, reads it once, and loops for ever. No interleaving of the source lines explains this. The explorer shows the read being hoisted out of the loop; jcstress runs it on real threads, and calls a worker stale if it still runs 4 seconds after the signal. The twin's flag is volatile.",
        new Part(
                "the hoisted read",
                Failure.LIVELOCK,
                stopping(PlainFlag.Broken::new, PlainFlag.Broken::work, PlainFlag.Broken::stop),
                stopping(
                    PlainFlag.Repaired::new, PlainFlag.Repaired::work, PlainFlag.Repaired::stop))
            .underWeakMemory(),
        sampled("the endless loop", PlainFlag.Broken.class, PlainFlag.Repaired.class));

    declarations.lesson(
        "store-buffering",
        StoreBuffering.class,
        "In every interleaving one of the two writes comes first, so at least one thread should read 1. Yet both can read 0: with plain fields, the compiler or the processor may let a read overtake an earlier write. Even x86 does. The explorer shows it as a stale read; jcstress runs it on real threads and counts the outcomes. The twin's fields are volatile.",
        new Part(
                "the stale read",
                Failure.ASSERTION,
                buffering(
                    StoreBuffering.Broken::new,
                    StoreBuffering.Broken::first,
                    StoreBuffering.Broken::second),
                buffering(
                    StoreBuffering.Repaired::new,
                    StoreBuffering.Repaired::first,
                    StoreBuffering.Repaired::second))
            .underWeakMemory(),
        sampled("both read 0", StoreBuffering.Broken.class, StoreBuffering.Repaired.class));

    declarations.lesson(
        "unsafe-publication",
        UnsafePublication.class,
        "A reference reaches another thread before the object's fields are written, and that thread sees a half-built object. The first program has the two writes in the wrong order. The second has them in the right order, and fails all the same: with a plain field, the compiler or the processor may swap them back. The twin needs both repairs: it writes the fields first, and publishes through a volatile field.",
        LessonClaims.searched(
            "the half-built object",
            Failure.ASSERTION,
            MemoryLessonClaims::openAgainstLook,
            UnsafePublication.Broken::new,
            UnsafePublication.Repaired::new),
        LessonClaims.searched(
                "the stale field",
                Failure.ASSERTION,
                MemoryLessonClaims::openAgainstLook,
                UnsafePublication.StillBroken::new,
                UnsafePublication.Repaired::new)
            .underWeakMemory());
  }

  private static <T> Check stopping(Supplier<T> program, Consumer<T> work, Consumer<T> stop) {
    return Interleavings.of(
        Scenario.<T>of("a worker is told to stop", program)
            .thread(Op.<T>run("work()", work::accept))
            .thread(Op.<T>run("stop()", stop::accept)));
  }

  private static <T> Check buffering(
      Supplier<T> program, BiConsumer<T, II_Result> first, BiConsumer<T, II_Result> second) {
    return Interleavings.of(
        Scenario.<T>of("each thread writes, and then reads", program)
            .thread(reading("first()", first))
            .thread(reading("second()", second))
            .expect(
                "one of them reads 1",
                (state, history) -> history.gave(1, 0, 1) || history.gave(2, 0, 1)));
  }

  /** An actor fills one of the result's two places. */
  private static <T> Op<T> reading(String name, BiConsumer<T, II_Result> actor) {
    return Op.of(
        name,
        program -> {
          II_Result seen = new II_Result();
          actor.accept(program, seen);
          return UnobservedState.get(() -> seen.r1 + seen.r2);
        });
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

  private static Part sampled(String title, Class<?> broken, Class<?> repaired) {
    return new Part(
        title, Failure.FORBIDDEN_OUTCOME, StressCheck.of(broken), StressCheck.of(repaired));
  }
}
