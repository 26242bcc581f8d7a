package org.heddle.future;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** What sources, stages, queued tasks and the timer queue keep alive. */
final class RetentionScenarios {
  private RetentionScenarios() {}

  /** Counts the empty hooks too. */
  static int hooksOn(Promise promise) {
    int hooks = 0;
    for (Hook hook = promise.topHook(); hook != null; hook = hook.next()) {
      hooks++;
    }
    return hooks;
  }

  static Check sourceForgets() {
    return new PlainCheck(
        "depend on a future that never completes, and lose interest",
        100,
        rounds -> {
          staysFlat(rounds, "a cancelled stage", never -> never.thenRun(() -> {}).cancel(true));
          staysFlat(
              rounds, "anyOf", never -> ending(other -> CompletableFuture.anyOf(never, other)));
          staysFlat(
              rounds,
              "an either whose task is still queued",
              never -> ending(other -> other.runAfterEitherAsync(never, () -> {}, task -> {})));
          staysFlat(rounds, "allOf", never -> CompletableFuture.allOf(never, never).cancel(true));
          staysFlat(
              rounds,
              "a composed stage that is completed by hand",
              never -> ending(other -> other.thenCompose(value -> never)).complete("by hand"));
          staysFlat(
              rounds,
              "a stage that timed out",
              never -> {
                CompletableFuture<Object> stage = never.copy();
                var unused = stage.completeOnTimeout("late", 0, NANOSECONDS);
                // Another timer runs only when the thread has finished with the first.
                new CompletableFuture<>().completeOnTimeout("later", 0, NANOSECONDS).join();
              });
        });
  }

  private static <T> T ending(Function<CompletableFuture<Object>, T> dependOn) {
    CompletableFuture<Object> other = new CompletableFuture<>();
    T stage = dependOn.apply(other);
    other.complete("other");
    return stage;
  }

  /** Alone on the source, and then beneath and among dependents that stay. */
  private static void staysFlat(
      int rounds, String what, ThrowingConsumer<CompletableFuture<Object>> round) throws Throwable {
    CompletableFuture<Object> never = new CompletableFuture<>();
    round.accept(never);
    assertTrue(Heap.count(never) == 1, what + " stays on its source");
    for (int kept = 1; kept <= 4; kept++) {
      var unused = never.copy();
      for (int i = 0; i < rounds / 4; i++) {
        round.accept(never);
      }
      assertEquals(kept, never.getNumberOfDependents(), what + " is still a dependent");
      assertTrue(hooksOn(never) <= 2 * kept, what + " leaves empty hooks");
    }
  }

  static Check completeStageForgets() {
    return new PlainCheck(
        "complete a stage, and see what is left of its source, function and timers",
        1,
        rounds -> {
          Object input = new Object();
          Function<Object, Object> function = value -> value.equals(input);
          List<Runnable> queue = new ArrayList<>();
          CompletableFuture<Object> source = new CompletableFuture<>();
          CompletableFuture<Object> plain = source.thenApply(function);
          CompletableFuture<Object> both = source.thenCombine(plain, (a, b) -> function.apply(a));
          CompletableFuture<Object> queued = source.thenApplyAsync(function, queue::add);
          source.complete(input);
          queued.complete(false);
          assertEquals(2, Heap.count(source), "objects that a complete source holds");
          for (Object holder : List.of(plain, both, queued, queue.get(0))) {
            assertFalse(
                Heap.retains(holder, input), "a complete stage or its task keeps the input");
          }

          int timers = Timers.Scheduler.INSTANCE.getQueue().size();
          new CompletableFuture<>().orTimeout(1, DAYS).complete("in time");
          new CompletableFuture<>().completeOnTimeout("late", 1, DAYS).cancel(true);
          CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(1, DAYS))
              .cancel(true);
          assertTrue(Timers.Scheduler.INSTANCE.getQueue().size() <= timers, "a timer stays queued");
        });
  }

  private static final class Fixture {
    final CompletableFuture<Object> never = new CompletableFuture<>();
    final CompletableFuture<Object> other = new CompletableFuture<>();
    final List<CompletableFuture<?>> stages = new ArrayList<>();
  }

  private static Op<Fixture> add(String name, Function<Fixture, CompletableFuture<?>> call) {
    return Op.run(name, fixture -> fixture.stages.add(call.apply(fixture)));
  }

  private static Op<Fixture> cancel(int stage) {
    return Op.run("cancel stage " + stage, fixture -> fixture.stages.get(stage).cancel(false));
  }

  private static Scenario<Fixture> leaving(int live, String title) {
    return Scenario.of(title, Fixture::new)
        .expect(
            "the source keeps its live dependents, and at most as many empty hooks",
            (fixture, history) ->
                fixture.never.getNumberOfDependents() == live
                    && hooksOn(fixture.never) <= 2 * live);
  }

  static Check whileRacing() {
    Op<Fixture> copy = add("copy", fixture -> fixture.never.copy());
    Op<Fixture> compose =
        add("thenCompose(never)", fixture -> fixture.other.thenCompose(value -> fixture.never));
    Op<Fixture> anyOf =
        add("anyOf", fixture -> CompletableFuture.anyOf(fixture.other, fixture.never));
    Op<Fixture> complete = Op.run("other.complete", fixture -> fixture.other.complete(1));
    Op<Fixture> timed =
        Op.<Fixture>of("get(soon)", fixture -> fixture.never.get(Threads.SOON, NANOSECONDS))
            .catching(TimeoutException.class);
    Op<Fixture> get =
        Op.<Fixture>of("get()", fixture -> fixture.never.get())
            .catching(InterruptedException.class);
    return Interleavings.of(
            leaving(0, "one waiter times out, and another is interrupted")
                .thread(timed, Threads.interrupt(2))
                .thread(get),
            leaving(0, "a stage is cancelled as its function returns the inner one")
                .before(compose)
                .thread(complete)
                .thread(cancel(0)),
            leaving(0, "a stage's function returns the inner one before the stage is handed out")
                .thread(compose, cancel(0))
                .thread(complete),
            leaving(0, "one source ends before anyOf has reached the other")
                .thread(anyOf)
                .thread(complete),
            leaving(0, "one source ends before either has reached the other")
                .thread(
                    add(
                        "runAfterEither",
                        fixture -> fixture.other.runAfterEither(fixture.never, () -> {})))
                .thread(complete),
            leaving(0, "a stage is cancelled during a sweep")
                .before(copy, copy)
                .thread(cancel(0))
                .thread(cancel(1)),
            leaving(1, "two are cancelled beneath a third")
                .before(copy, copy, copy)
                .thread(cancel(0))
                .thread(cancel(1)))
        .deepAlso(
            leaving(0, "three are cancelled at once")
                .before(copy, copy, copy)
                .thread(cancel(0))
                .thread(cancel(1))
                .thread(cancel(2)));
  }
}
