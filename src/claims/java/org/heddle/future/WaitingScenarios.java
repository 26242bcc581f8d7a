package org.heddle.future;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.atomic.AtomicInteger;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;

/** Threads that block in {@code join} and {@code get}. */
final class WaitingScenarios {
  private static final String VALUE = "value";

  private static final Op<Fixture> COMPLETE =
      Op.run("complete", fixture -> fixture.future.complete(VALUE));
  private static final Op<Fixture> JOIN =
      Op.run("join()", fixture -> assertEquals(VALUE, fixture.future.join()));
  private static final Op<Fixture> GET =
      Op.run("get()", fixture -> assertEquals(VALUE, fixture.future.get()));

  private WaitingScenarios() {}

  private static final class Fixture {
    final CompletableFuture<String> future = new CompletableFuture<>();
    final CompletableFuture<String> reply = new CompletableFuture<>();
  }

  /** Stands to its pool as a plain future does to the common pool. */
  static final class Pooled<T> extends CompletableFuture<T> {
    private final ForkJoinPool pool;

    Pooled(ForkJoinPool pool) {
      this.pool = pool;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
      return new Pooled<>(pool);
    }

    @Override
    public Executor defaultExecutor() {
      return pool;
    }
  }

  private static Op<Fixture> get(String limit, long nanos) {
    return Op.run(
        "get(" + limit + ")",
        fixture -> assertEquals(VALUE, fixture.future.get(nanos, NANOSECONDS)));
  }

  private static Scenario<Fixture> scenario(String title) {
    return Scenario.of(title, Fixture::new);
  }

  static Check waitersWake() {
    Op<Fixture> hasty = get("soon", Threads.SOON).catching(TimeoutException.class);
    Op<Fixture> reply = Op.run("reply", fixture -> fixture.reply.complete(VALUE));
    Op<Fixture> blocker =
        Op.of(
            "thenRun(wait for the reply)",
            fixture -> fixture.future.thenRun(fixture.reply::join).isDone());
    Op<Fixture> joinStage =
        Op.run("copy().join()", fixture -> assertEquals(VALUE, fixture.future.copy().join()));
    return Interleavings.of(
            scenario("a waiter arrives as the future completes")
                .thread(get("never", Threads.NEVER))
                .thread(COMPLETE),
            scenario("two waiters").thread(JOIN, race()).thread(GET).thread(COMPLETE),
            scenario("a later dependent waits for the waiter")
                .thread(JOIN, race(), reply)
                .thread(blocker, COMPLETE),
            scenario("a waiter times out above another")
                .thread(JOIN, race())
                .thread(hasty, race())
                .thread(COMPLETE)
                .reaching("Promise.sweep"),
            scenario("a waiter on a stage").thread(joinStage).thread(COMPLETE))
        .deepAlso(
            scenario("a waiter is interrupted as another arrives")
                .interruptibleThread(GET.catching(InterruptedException.class), race())
                .thread(JOIN)
                .thread(COMPLETE));
  }

  static Check interruptIsKept() {
    Op<Fixture> get = GET.catching(InterruptedException.class);
    Op<Fixture> timed = get("never", Threads.NEVER).catching(InterruptedException.class);
    return Interleavings.of(
            interrupted("get", get), interrupted("join", JOIN), interrupted("a timed get", timed))
        .deepAlso(interrupted("get beside join", get).thread(JOIN));
  }

  private static Scenario<Fixture> interrupted(String name, Op<Fixture> waiting) {
    Op<Fixture> flag =
        Op.of(
            "wait for the reply, and read the flag",
            fixture -> {
              while (!fixture.reply.isDone()) {
                Thread.onSpinWait();
              }
              return Thread.interrupted();
            });
    return scenario(name + " is interrupted as the future completes")
        .thread(waiting, flag)
        .thread(
            Threads.interrupt(1),
            COMPLETE,
            Op.run("reply", fixture -> fixture.reply.complete(VALUE)))
        .expect(
            "the interrupt is either thrown or left in the flag",
            (fixture, history) ->
                history.gave(1, 0, Thrown.INTERRUPTED) != history.gave(1, 1, true));
  }

  /** A pool's workers take too many steps for two preemptions. */
  static Check joinCompensates() {
    Op<Fixture> direct = inPool("join()", fixture -> fixture.future::join);
    Op<Fixture> derived =
        inPool("view.copy().join()", fixture -> fixture.future.toCompletableFuture().copy()::join);
    return Interleavings.of(
            scenario("the only worker joins what it forked")
                .thread(direct)
                .reaching("Compensation.whileBlocked"),
            scenario("the only worker joins a stage of the view").thread(derived))
        .deepAlso(
            scenario("others wait too").thread(direct).thread(JOIN, race()).thread(GET, race()))
        .preemptions(1);
  }

  private static Op<Fixture> inPool(String name, Function<Fixture, Supplier<String>> joining) {
    return Op.run(
        "in a pool of one: fork the completion, and " + name,
        fixture -> {
          Supplier<String> join = joining.apply(fixture);
          ForkJoinPool pool = pool(1, 2);
          pool.execute(
              () -> {
                pool.execute(() -> fixture.future.complete(VALUE));
                fixture.reply.complete(join.get());
                pool.shutdown();
              });
          assertEquals(VALUE, fixture.reply.join());
        });
  }

  private static ForkJoinPool pool(int parallelism, int maximum) {
    return new ForkJoinPool(
        parallelism,
        ForkJoinPool.defaultForkJoinWorkerThreadFactory,
        null,
        false,
        0,
        maximum,
        1,
        full -> true,
        Threads.NEVER,
        NANOSECONDS);
  }

  /** The pool is the default executor, so the joiner goes for the task that the other may steal. */
  static Check helperAgainstThief() {
    Op<AtomicInteger> forkAndJoin =
        Op.run(
            "in a pool of two: thenRunAsync, and join a copy",
            runs -> {
              ForkJoinPool pool = pool(2, 2);
              CompletableFuture<String> source = new Pooled<>(pool);
              source.complete(VALUE);
              pool.execute(
                  () -> {
                    source.thenRunAsync(runs::incrementAndGet).copy().join();
                    pool.shutdown();
                  });
            });
    return Interleavings.of(
            Scenario.<AtomicInteger>of(
                    "a worker joins the stage that it forked", AtomicInteger::new)
                .thread(forkAndJoin)
                .expect("each dependent runs once", (runs, history) -> runs.get() == 1)
                .reaching("AsyncTask.runIfOwn"))
        .preemptions(1);
  }

  static Check joinOvertakesDependent() {
    return Interleavings.of(
        scenario("a waiter looks for the work of an earlier dependent")
            .before(
                Op.of(
                    "thenAccept(reply)",
                    fixture -> fixture.future.thenAccept(fixture.reply::complete).isDone()))
            .thread(JOIN, Op.of("reply.isDone()", fixture -> fixture.reply.isDone()))
            .thread(COMPLETE)
            .expect("the dependent has run", (fixture, history) -> history.gave(1, 1, true)));
  }
}
