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
  private static final class Fixture {
    final CompletableFuture<Object> source = new CompletableFuture<>();
    final CompletableFuture<Object> other = new CompletableFuture<>();
    final CompletableFuture<Object> stage;
    final CompletableFuture<Object> any = new CompletableFuture<>();
    final java.util.concurrent.CompletableFuture<Object> jdk =
        new java.util.concurrent.CompletableFuture<>();
    final CompletableFuture<Runnable> queue = new CompletableFuture<>();
    final AtomicInteger runs = new AtomicInteger();
    final Runnable counted = runs::incrementAndGet;

    Fixture() {
      this(false);
    }

    Fixture(boolean queued) {
      Function<Object, Object> function = value -> "function";
      stage =
          queued ? source.thenApplyAsync(function, queue::complete) : source.thenApply(function);
    }
  }

  private static final Op<Fixture> SOURCE =
      Op.run("source.complete", fixture -> fixture.source.complete(1));
  private static final Op<Fixture> RUN_TASK =
      Op.run("run the task", fixture -> fixture.queue.join().run());
  private static final Op<Fixture> OTHER =
      Op.run("other.complete", fixture -> fixture.other.complete(2));

  /**
   * An attempt on the stage. Its result is what the stage must then report, or false if it lost.
   */
  private static Op<Fixture> attempt(String name, String outcome, Function<Fixture, Boolean> call) {
    return Op.of(name, fixture -> call.apply(fixture) ? outcome : false);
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

  private static Scenario<Fixture> agreed(String title) {
    return agreed(title, Fixture::new);
  }

  private static Scenario<Fixture> agreed(String title, Supplier<Fixture> state) {
    return Scenario.<Fixture>of(title, state)
        .after(Op.of(READ, fixture -> report(() -> fixture.stage.getNow(PENDING))))
        .expect(
            "one attempt wins, and all report its outcome",
            (Scenario.HistoryCondition<Fixture>) CompletionScenarios::allAgree);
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
    Op<Fixture> complete = attempt("complete(a)", "a", fixture -> fixture.stage.complete("a"));
    Op<Fixture> cancel = attempt("cancel()", "cancelled", fixture -> fixture.stage.cancel(false));
    Op<Fixture> fail =
        attempt(
            "completeExceptionally(e)",
            "failed",
            fixture -> fixture.stage.completeExceptionally(new ArithmeticException()));
    Op<Fixture> throughView =
        attempt(
            "view.complete(b)", "b", fixture -> fixture.stage.toCompletableFuture().complete("b"));
    Op<Fixture> read = Op.of(READ, fixture -> report(() -> fixture.stage.getNow(PENDING)));
    Op<Fixture> readView =
        Op.of(
            READ + " view",
            fixture -> report(() -> fixture.stage.toCompletableFuture().getNow(PENDING)));
    Op<Fixture> askView =
        Op.of(
            READ + " the view's state",
            fixture -> {
              var view = fixture.stage.toCompletableFuture();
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
                        fixture -> fixture.stage.toCompletableFuture().cancel(false)),
                    askView)
                .thread(
                    attempt(
                        "view.completeExceptionally(e)",
                        "failed",
                        fixture ->
                            fixture
                                .stage
                                .toCompletableFuture()
                                .completeExceptionally(new ArithmeticException())),
                    askView),
            agreed("the function against a failure").thread(SOURCE, read).thread(fail, read),
            agreed("a queued task against cancel", () -> new Fixture(true))
                .before(SOURCE)
                .thread(RUN_TASK, read)
                .thread(cancel, read),
            Scenario.of("two obtruders, and a view", Fixture::new)
                .thread(
                    Op.run(
                        "view.obtrude(1)",
                        fixture -> fixture.other.toCompletableFuture().obtrudeValue(1)))
                .thread(Op.run("obtrude(2)", fixture -> fixture.other.obtrudeValue(2)))
                .expect(
                    "the view has the future's value",
                    (fixture, history) ->
                        fixture.other.join().equals(fixture.other.toCompletableFuture().join())))
        .deepAlso(agreed("three attempts").thread(SOURCE).thread(throughView).thread(cancel));
  }

  /** The timer's thread is a whole scheduler, which is too many steps for two preemptions. */
  static Check timeoutAgainstCompletion() {
    Op<Fixture> arm =
        Op.run(
            "completeOnTimeout(soon)",
            fixture -> {
              var unused = fixture.stage.completeOnTimeout("timed out", Threads.SOON, NANOSECONDS);
            });
    return Interleavings.of(
            agreed("a timeout against complete")
                .thread(arm)
                .thread(attempt("complete(a)", "a", fixture -> fixture.stage.complete("a")))
                .reaching(
                    "ScheduledThreadPoolExecutor.permits", "ScheduledThreadPoolExecutor.withdraw"))
        .preemptions(1);
  }

  private static Op<Fixture> add(String name, Function<Fixture, Future<?>> call) {
    return Op.run(
        name,
        fixture -> {
          Future<?> unused = call.apply(fixture);
        });
  }

  private static Scenario<Fixture> running(int times, String title) {
    return Scenario.of(title, Fixture::new)
        .expect("each dependent runs once", (fixture, history) -> fixture.runs.get() == times);
  }

  static Check dependentRunsOnce() {
    Op<Fixture> thenRun = add("thenRun", fixture -> fixture.source.thenRun(fixture.counted));
    Op<Fixture> either =
        add(
            "runAfterEither",
            fixture -> fixture.source.runAfterEither(fixture.other, fixture.counted));
    Op<Fixture> both =
        add("runAfterBoth", fixture -> fixture.source.runAfterBoth(fixture.other, fixture.counted));
    Op<Fixture> async =
        add("thenRunAsync", fixture -> fixture.source.thenRunAsync(fixture.counted, Runnable::run));
    Op<Fixture> compose =
        add(
            "thenCompose",
            fixture -> fixture.source.thenCompose(v -> fixture.other).thenRun(fixture.counted));
    Op<Fixture> onView =
        add(
            "view.thenRun",
            fixture -> fixture.source.toCompletableFuture().thenRun(fixture.counted));
    Op<Fixture> cancel = Op.run("stage.cancel", fixture -> fixture.stage.cancel(false));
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
                        fixture ->
                            CompletableFuture.allOf(fixture.source, fixture.other)
                                .thenRun(fixture.counted)))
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
                        fixture -> fixture.source.runAfterEither(fixture.jdk, fixture.counted)),
                    SOURCE)
                .thread(Op.run("jdk.complete", fixture -> fixture.jdk.complete(2))),
            running(1, "a task is run by two threads")
                .before(
                    add(
                        "runAsync",
                        fixture ->
                            CompletableFuture.runAsync(fixture.counted, fixture.queue::complete)))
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
    Op<Fixture> complete =
        Op.run("complete(parcel)", fixture -> fixture.other.complete(Parcel.packed()));
    Op<Fixture> poll =
        Op.of("getNow", fixture -> Parcel.stateOf(fixture.other.getNow(Parcel.packed())));
    Op<Fixture> join = Op.of("join", fixture -> Parcel.stateOf(fixture.other.join()));
    Op<Fixture> depend =
        add(
            "pack a parcel, and thenAccept(a function that reads it)",
            fixture -> {
              noticeboard = Parcel.packed();
              return fixture.other.thenAccept(
                  value ->
                      fixture.any.complete(
                          Math.min(Parcel.stateOf(value), Parcel.stateOf(noticeboard))));
            });
    Op<Fixture> offer =
        Op.run(
            "complete(completedFuture(parcel))",
            fixture -> fixture.other.complete(CompletableFuture.completedFuture(Parcel.packed())));
    Op<Fixture> unwrap =
        Op.of(
            "join.join",
            fixture -> Parcel.stateOf(((CompletableFuture<?>) fixture.other.join()).join()));
    Scenario<Fixture> dependent =
        Scenario.of("a dependent", Fixture::new)
            .thread(depend)
            .thread(complete)
            .expect(
                "the function runs, and finds both parcels whole",
                (fixture, history) -> fixture.any.getNow(Parcel.ABSENT).equals(Parcel.WHOLE));
    return Interleavings.of(
            whole("a poll").thread(poll).thread(complete),
            dependent,
            Scenario.of("one source of allOf fails as the other ends", Fixture::new)
                .before(
                    add(
                        "allOf",
                        fixture ->
                            CompletableFuture.allOf(fixture.source, fixture.other)
                                .whenComplete((none, e) -> fixture.any.complete(e != null))))
                .thread(
                    Op.run(
                        "source.completeExceptionally(e)",
                        fixture -> fixture.source.completeExceptionally(new ArithmeticException())))
                .thread(OTHER)
                .expect(
                    "allOf fails", (fixture, history) -> fixture.any.getNow(false).equals(true)),
            whole("a waiter").thread(join).thread(complete),
            whole("a future that was born complete").thread(unwrap).thread(offer))
        .deepAlso(dependent.thread(join));
  }

  private static Scenario<Fixture> whole(String title) {
    return Scenario.of(title, Fixture::new)
        .expect("the parcels arrive whole", (fixture, history) -> history.gave(1, 0, Parcel.WHOLE));
  }

  static Check laterSourceOvertakes() {
    Op<Fixture> second =
        Op.run(
            "if source is done, other.complete",
            fixture -> {
              if (fixture.source.isDone()) {
                fixture.other.complete(2);
              }
            });
    return Interleavings.of(
        Scenario.of("one source ends after it has seen the other done", Fixture::new)
            .before(
                add(
                    "anyOf",
                    fixture ->
                        CompletableFuture.anyOf(fixture.source, fixture.other)
                            .thenAccept(fixture.any::complete)))
            .thread(SOURCE)
            .thread(second)
            .expect(
                "anyOf has the first source's value",
                (fixture, history) -> fixture.any.join().equals(1)));
  }
}
