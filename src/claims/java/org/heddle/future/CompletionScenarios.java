package org.heddle.future;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.atomic.AtomicInteger;
import org.heddle.stress.Parcel;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Completions that race with each other, and with the adding of dependents. */
final class CompletionScenarios {
  private static final String PENDING = "pending";
  private static final String READ = "read";

  /** Static, since the final fields of a stage publish all that its function has captured. */
  private static @Nullable Parcel noticeboard;

  private CompletionScenarios() {}

  /** A stage of a source, some futures that have no source, and a count of runs. */
  private static final class Rig {
    final CompletableFuture<Object> source = new CompletableFuture<>();
    final CompletableFuture<Object> other = new CompletableFuture<>();
    final CompletableFuture<Object> stage;
    final CompletableFuture<Object> any = new CompletableFuture<>();
    final java.util.concurrent.CompletableFuture<Object> jdk =
        new java.util.concurrent.CompletableFuture<>();
    final CompletableFuture<Runnable> queue = new CompletableFuture<>();
    final AtomicInteger runs = new AtomicInteger();
    final Runnable counted = runs::incrementAndGet;

    Rig() {
      this(false);
    }

    Rig(boolean queued) {
      Function<Object, Object> function = value -> "function";
      stage =
          queued ? source.thenApplyAsync(function, queue::complete) : source.thenApply(function);
    }
  }

  private static final Op<Rig> SOURCE = Op.run("source.complete", rig -> rig.source.complete(1));
  private static final Op<Rig> RUN_TASK = Op.run("run the task", rig -> rig.queue.join().run());
  private static final Op<Rig> OTHER = Op.run("other.complete", rig -> rig.other.complete(2));

  /**
   * An attempt on the stage. Its result is what the stage must then report, or false if it lost.
   */
  private static Op<Rig> attempt(String name, String outcome, Function<Rig, Boolean> call) {
    return Op.of(name, rig -> call.apply(rig) ? outcome : false);
  }

  private static Object report(Supplier<Object> getNow) {
    try {
      return getNow.get();
    } catch (CancellationException e) {
      return "cancelled";
    } catch (CompletionException e) {
      return "failed";
    }
  }

  private static Scenario<Rig> agreed(String title) {
    return agreed(title, Rig::new);
  }

  private static Scenario<Rig> agreed(String title, Supplier<Rig> state) {
    return Scenario.<Rig>of(title, state)
        .after(Op.of(READ, rig -> report(() -> rig.stage.getNow(PENDING))))
        .expect(
            "one attempt wins, and all report its outcome",
            (Scenario.HistoryCondition<Rig>) CompletionScenarios::allAgree);
  }

  private static boolean allAgree(History history) {
    Object outcome = history.result(History.AFTER, 0);
    int winners = "function".equals(outcome) || "timed out".equals(outcome) ? 1 : 0;
    for (History.Event event : history.events()) {
      if (event.result() instanceof String told && !told.equals(Op.DONE)) {
        if (!told.equals(outcome)) {
          return false;
        }
        winners += event.name().startsWith(READ) ? 0 : 1;
      }
    }
    return winners == 1;
  }

  static Check oneOutcome() {
    Op<Rig> complete = attempt("complete(a)", "a", rig -> rig.stage.complete("a"));
    Op<Rig> cancel = attempt("cancel()", "cancelled", rig -> rig.stage.cancel(false));
    Op<Rig> fail =
        attempt(
            "completeExceptionally(e)",
            "failed",
            rig -> rig.stage.completeExceptionally(new ArithmeticException()));
    Op<Rig> throughView =
        attempt("view.complete(b)", "b", rig -> rig.stage.toCompletableFuture().complete("b"));
    Op<Rig> read = Op.of(READ, rig -> report(() -> rig.stage.getNow(PENDING)));
    Op<Rig> readView =
        Op.of(READ + " view", rig -> report(() -> rig.stage.toCompletableFuture().getNow(PENDING)));
    Op<Rig> askView =
        Op.of(
            READ + " the view's state",
            rig -> {
              var view = rig.stage.toCompletableFuture();
              if (!view.isDone() || !view.isCompletedExceptionally()) {
                return PENDING;
              }
              return view.isCancelled() ? "cancelled" : "failed";
            });
    return Interleavings.of(
            agreed("complete against cancel").thread(complete, read).thread(cancel, read),
            agreed("the future against its view")
                .thread(complete, readView)
                .thread(throughView, read),
            agreed("a cancel against a failure, both through the view")
                .thread(
                    attempt(
                        "view.cancel()",
                        "cancelled",
                        rig -> rig.stage.toCompletableFuture().cancel(false)),
                    askView)
                .thread(
                    attempt(
                        "view.completeExceptionally(e)",
                        "failed",
                        rig ->
                            rig.stage
                                .toCompletableFuture()
                                .completeExceptionally(new ArithmeticException())),
                    askView),
            agreed("the function against a failure").thread(SOURCE, read).thread(fail, read),
            agreed("a queued task against cancel", () -> new Rig(true))
                .before(SOURCE)
                .thread(RUN_TASK, read)
                .thread(cancel, read),
            Scenario.of("two obtruders, and a view", Rig::new)
                .thread(
                    Op.run(
                        "view.obtrude(1)", rig -> rig.other.toCompletableFuture().obtrudeValue(1)))
                .thread(Op.run("obtrude(2)", rig -> rig.other.obtrudeValue(2)))
                .expect(
                    "the view has the future's value",
                    (rig, history) ->
                        rig.other.join().equals(rig.other.toCompletableFuture().join())))
        .deepAlso(agreed("three attempts").thread(SOURCE).thread(throughView).thread(cancel));
  }

  /** The timer's thread is a whole scheduler, which is too many steps for two preemptions. */
  static Check timeoutAgainstCompletion() {
    Op<Rig> arm =
        Op.run(
            "completeOnTimeout(soon)",
            rig -> {
              var unused = rig.stage.completeOnTimeout("timed out", Threads.SOON, NANOSECONDS);
            });
    return Interleavings.of(
            agreed("a timeout against complete")
                .thread(arm)
                .thread(attempt("complete(a)", "a", rig -> rig.stage.complete("a")))
                .reaching(
                    "ScheduledThreadPoolExecutor.permits", "ScheduledThreadPoolExecutor.withdraw"))
        .preemptions(1);
  }

  private static Op<Rig> add(String name, Function<Rig, Future<?>> call) {
    return Op.run(
        name,
        rig -> {
          Future<?> unused = call.apply(rig);
        });
  }

  private static Scenario<Rig> running(int times, String title) {
    return Scenario.of(title, Rig::new)
        .expect("each dependent runs once", (rig, history) -> rig.runs.get() == times);
  }

  static Check dependentRunsOnce() {
    Op<Rig> thenRun = add("thenRun", rig -> rig.source.thenRun(rig.counted));
    Op<Rig> either =
        add("runAfterEither", rig -> rig.source.runAfterEither(rig.other, rig.counted));
    Op<Rig> both = add("runAfterBoth", rig -> rig.source.runAfterBoth(rig.other, rig.counted));
    Op<Rig> async = add("thenRunAsync", rig -> rig.source.thenRunAsync(rig.counted, Runnable::run));
    Op<Rig> compose =
        add("thenCompose", rig -> rig.source.thenCompose(v -> rig.other).thenRun(rig.counted));
    Op<Rig> onView =
        add("view.thenRun", rig -> rig.source.toCompletableFuture().thenRun(rig.counted));
    Op<Rig> cancel = Op.run("stage.cancel", rig -> rig.stage.cancel(false));
    return Interleavings.of(
            running(1, "thenRun against complete").thread(thenRun).thread(SOURCE),
            running(2, "two are added at once").thread(thenRun).thread(thenRun).after(SOURCE),
            running(1, "one is added as another is swept away")
                .thread(thenRun)
                .thread(cancel)
                .after(SOURCE)
                .reaching("Promise.sweep"),
            running(1, "a sweep against complete").before(thenRun).thread(cancel).thread(SOURCE),
            running(1, "either's sources end at once").before(either).thread(SOURCE).thread(OTHER),
            running(1, "both's sources end at once").before(both).thread(SOURCE).thread(OTHER),
            running(1, "allOf's sources end at once")
                .before(
                    add(
                        "allOf",
                        rig -> CompletableFuture.allOf(rig.source, rig.other).thenRun(rig.counted)))
                .thread(SOURCE)
                .thread(OTHER),
            running(1, "either is added as its sources end").thread(either).thread(OTHER, SOURCE),
            running(1, "both is added as its sources end").thread(both).thread(SOURCE, OTHER),
            running(1, "an async stage against complete").thread(async).thread(SOURCE),
            running(1, "the inner stage ends as it is returned")
                .thread(compose, OTHER)
                .thread(SOURCE),
            running(1, "either is added as a future of the JDK's ends")
                .thread(
                    add(
                        "runAfterEither(jdk)",
                        rig -> rig.source.runAfterEither(rig.jdk, rig.counted)),
                    SOURCE)
                .thread(Op.run("jdk.complete", rig -> rig.jdk.complete(2))),
            running(1, "a task is run by two threads")
                .before(
                    add(
                        "runAsync",
                        rig -> CompletableFuture.runAsync(rig.counted, rig.queue::complete)))
                .thread(RUN_TASK)
                .thread(RUN_TASK),
            running(2, "the view is made twice as the future ends")
                .thread(onView)
                .thread(onView, SOURCE))
        .deepAlso(
            running(1, "add, sweep and complete").thread(thenRun).thread(cancel).thread(SOURCE),
            running(1, "either and its two sources").thread(either).thread(SOURCE).thread(OTHER));
  }

  static Check publication() {
    Op<Rig> complete = Op.run("complete(parcel)", rig -> rig.other.complete(Parcel.packed()));
    Op<Rig> poll = Op.of("getNow", rig -> Parcel.stateOf(rig.other.getNow(Parcel.packed())));
    Op<Rig> join = Op.of("join", rig -> Parcel.stateOf(rig.other.join()));
    Op<Rig> depend =
        add(
            "pack a parcel, and thenAccept(a function that reads it)",
            rig -> {
              noticeboard = Parcel.packed();
              return rig.other.thenAccept(
                  value ->
                      rig.any.complete(
                          Math.min(Parcel.stateOf(value), Parcel.stateOf(noticeboard))));
            });
    Op<Rig> offer =
        Op.run(
            "complete(completedFuture(parcel))",
            rig -> rig.other.complete(CompletableFuture.completedFuture(Parcel.packed())));
    Op<Rig> unwrap =
        Op.of("join.join", rig -> Parcel.stateOf(((CompletableFuture<?>) rig.other.join()).join()));
    Scenario<Rig> dependent =
        Scenario.of("a dependent", Rig::new)
            .thread(depend)
            .thread(complete)
            .expect(
                "the function runs, and finds both parcels whole",
                (rig, history) -> rig.any.getNow(Parcel.ABSENT).equals(Parcel.WHOLE));
    return Interleavings.of(
            whole("a poll").thread(poll).thread(complete),
            dependent,
            whole("a waiter").thread(join).thread(complete),
            whole("a future that was born complete").thread(unwrap).thread(offer))
        .deepAlso(dependent.thread(join));
  }

  private static Scenario<Rig> whole(String title) {
    return Scenario.of(title, Rig::new)
        .expect("the parcels arrive whole", (rig, history) -> history.gave(1, 0, Parcel.WHOLE));
  }

  static Check laterSourceOvertakes() {
    Op<Rig> second =
        Op.run(
            "if source is done, other.complete",
            rig -> {
              if (rig.source.isDone()) {
                rig.other.complete(2);
              }
            });
    return Interleavings.of(
        Scenario.of("one source ends after it has seen the other done", Rig::new)
            .before(
                add(
                    "anyOf",
                    rig ->
                        CompletableFuture.anyOf(rig.source, rig.other)
                            .thenAccept(rig.any::complete)))
            .thread(SOURCE)
            .thread(second)
            .expect(
                "anyOf has the first source's value", (rig, history) -> rig.any.join().equals(1)));
  }
}
