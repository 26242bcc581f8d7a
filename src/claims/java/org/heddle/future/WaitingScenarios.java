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

  private static final Op<Rig> COMPLETE = Op.run("complete", rig -> rig.future.complete(VALUE));
  private static final Op<Rig> JOIN =
      Op.run("join()", rig -> assertEquals(VALUE, rig.future.join()));
  private static final Op<Rig> GET = Op.run("get()", rig -> assertEquals(VALUE, rig.future.get()));

  private WaitingScenarios() {}

  private static final class Rig {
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

  private static Op<Rig> get(String limit, long nanos) {
    return Op.run(
        "get(" + limit + ")", rig -> assertEquals(VALUE, rig.future.get(nanos, NANOSECONDS)));
  }

  private static Scenario<Rig> scenario(String title) {
    return Scenario.of(title, Rig::new);
  }

  static Check waitersWake() {
    Op<Rig> hasty = get("soon", Threads.SOON).catching(TimeoutException.class);
    Op<Rig> reply = Op.run("reply", rig -> rig.reply.complete(VALUE));
    Op<Rig> blocker =
        Op.of("thenRun(wait for the reply)", rig -> rig.future.thenRun(rig.reply::join).isDone());
    Op<Rig> joinStage =
        Op.run("copy().join()", rig -> assertEquals(VALUE, rig.future.copy().join()));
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
    Op<Rig> get = GET.catching(InterruptedException.class);
    Op<Rig> timed = get("never", Threads.NEVER).catching(InterruptedException.class);
    return Interleavings.of(
            interrupted("get", get), interrupted("join", JOIN), interrupted("a timed get", timed))
        .deepAlso(interrupted("get beside join", get).thread(JOIN));
  }

  private static Scenario<Rig> interrupted(String name, Op<Rig> waiting) {
    Op<Rig> flag =
        Op.of(
            "wait for the reply, and read the flag",
            rig -> {
              while (!rig.reply.isDone()) {
                Thread.onSpinWait();
              }
              return Thread.interrupted();
            });
    return scenario(name + " is interrupted as the future completes")
        .thread(waiting, flag)
        .thread(Threads.interrupt(1), COMPLETE, Op.run("reply", rig -> rig.reply.complete(VALUE)))
        .expect(
            "the interrupt is either thrown or left in the flag",
            (rig, history) -> history.gave(1, 0, Thrown.INTERRUPTED) != history.gave(1, 1, true));
  }

  /** A pool's workers take too many steps for two preemptions. */
  static Check joinCompensates() {
    Op<Rig> direct = inPool("join()", rig -> rig.future::join);
    Op<Rig> derived =
        inPool("view.copy().join()", rig -> rig.future.toCompletableFuture().copy()::join);
    return Interleavings.of(
            scenario("the only worker joins what it forked")
                .thread(direct)
                .reaching("Compensation.whileBlocked"),
            scenario("the only worker joins a stage of the view").thread(derived))
        .deepAlso(
            scenario("others wait too").thread(direct).thread(JOIN, race()).thread(GET, race()))
        .preemptions(1);
  }

  private static Op<Rig> inPool(String name, Function<Rig, Supplier<String>> joining) {
    return Op.run(
        "in a pool of one: fork the completion, and " + name,
        rig -> {
          Supplier<String> join = joining.apply(rig);
          ForkJoinPool pool = pool(1, 2);
          pool.execute(
              () -> {
                pool.execute(() -> rig.future.complete(VALUE));
                rig.reply.complete(join.get());
                pool.shutdown();
              });
          assertEquals(VALUE, rig.reply.join());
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
                    rig -> rig.future.thenAccept(rig.reply::complete).isDone()))
            .thread(JOIN, Op.of("reply.isDone()", rig -> rig.reply.isDone()))
            .thread(COMPLETE)
            .expect("the dependent has run", (rig, history) -> history.gave(1, 1, true)));
  }
}
