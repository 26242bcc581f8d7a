package org.heddle.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.heddle.stress.ExecutorStress;
import org.heddle.stress.FutureStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.stress.StressCheck;

/** What {@link AbstractExecutorService} and {@link ExecutorCompletionService} guarantee. */
public final class ServiceClaims implements Claims {
  private static final LincheckSpec BULK_CALLS_SPEC =
      LincheckSpec.of(AbstractExecutorService.class);

  private static final Executor NEW_THREAD = task -> new Thread(task).start();
  private static final Callable<Object> SUCCEEDS = () -> "value";
  private static final Callable<Object> FAILS =
      () -> {
        throw new PoolScenarios.Planned();
      };

  /** If nobody cancels it, its thread never ends, which shows as a hang. */
  private static final Callable<Object> SLEEPS =
      () -> {
        NANOSECONDS.sleep(Threads.NEVER);
        return "woken";
      };

  /** The least that makes a service of an executor. It never shuts down. */
  private static final class Bare extends AbstractExecutorService {
    private final Executor executor;

    Bare(Executor executor) {
      this.executor = executor;
    }

    @Override
    public void execute(Runnable task) {
      executor.execute(task);
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(AbstractExecutorService.class)
        .onOneThread(new PlainCheck("bulk calls", 1, rounds -> invokeDirectly()).onOneThread())
        .claim(
            "bulk-calls-leave-nothing-running",
            "invokeAll returns only futures that are done, and invokeAny a success if there is one. On return, time-out or interrupt, both cancel what is unfinished.",
            bulkCalls(),
            StressCheck.of(ExecutorStress.InvokeAny.class, () -> new Bare(NEW_THREAD)),
            BULK_CALLS_SPEC.modelChecking(),
            BULK_CALLS_SPEC.stress());
    declarations
        .about(ExecutorCompletionService.class)
        .onOneThread(new PlainCheck("submit, poll", 1, rounds -> completeDirectly()).onOneThread())
        .claim(
            "each-future-once",
            "Each future comes out exactly once, and is done by then, even if it was cancelled.",
            Check.all(
                eachFutureOnce(),
                StressCheck.of(FutureStress.Completion.class),
                LincheckSpec.of(ExecutorCompletionService.class).modelChecking()));
  }

  private static Check bulkCalls() {
    Op<ExecutorService> all =
        Op.run(
            "invokeAll(succeeds, fails)",
            service -> {
              for (Future<Object> future : service.invokeAll(List.of(SUCCEEDS, FAILS))) {
                assertTrue(future.isDone() && !future.isCancelled(), "each task has finished");
              }
            });
    Op<ExecutorService> allInTime =
        Op.of(
            "invokeAll(sleeps; soon)",
            service ->
                service.invokeAll(List.of(SLEEPS), Threads.SOON, NANOSECONDS).get(0).isCancelled());
    Op<ExecutorService> anyInTime =
        Op.of(
            "invokeAny(sleeps; soon)",
            service -> service.invokeAny(List.of(SLEEPS), Threads.SOON, NANOSECONDS));
    Op<ExecutorService> allAsleep =
        Op.of("invokeAll(sleeps)", service -> service.invokeAll(List.of(SLEEPS)));
    Op<ExecutorService> overFailure = any("fails, succeeds", FAILS, SUCCEEDS);
    return Interleavings.of(
            giving("a failure may come first", overFailure, "value"),
            giving("the loser is cancelled", any("sleeps, succeeds", SLEEPS, SUCCEEDS), "value"),
            giving("all are awaited", all, Op.DONE),
            giving("invokeAll times out", allInTime, true),
            giving(
                "invokeAny times out",
                anyInTime.catching(TimeoutException.class),
                new Thrown(TimeoutException.class)),
            giving(
                    "invokeAll is interrupted",
                    allAsleep.catching(InterruptedException.class),
                    Thrown.INTERRUPTED)
                .thread(Threads.interrupt(1)))
        .preemptions(1)
        .deepAlso(
            giving("three callers", any("succeeds", SUCCEEDS), "value")
                .thread(allInTime)
                .thread(Op.of("submit", service -> service.submit(SUCCEEDS).isCancelled())));
  }

  @SafeVarargs
  private static Op<ExecutorService> any(String names, Callable<Object>... tasks) {
    List<Callable<Object>> list = List.of(tasks);
    return Op.of("invokeAny(" + names + ")", service -> service.invokeAny(list));
  }

  private static Scenario<ExecutorService> giving(
      String title, Op<ExecutorService> call, Object result) {
    return Scenario.<ExecutorService>of(title, () -> new Bare(NEW_THREAD))
        .thread(call)
        .expect(
            "the call gives: " + result,
            (Scenario.HistoryCondition<ExecutorService>) history -> history.gave(1, 0, result));
  }

  private static List<Check> eachFutureOnce() {
    Op<CompletionService<Object>> two =
        Op.run(
            "submit two, take two",
            service -> {
              Future<Object> first = service.submit(SUCCEEDS);
              Future<Object> second = service.submit(FAILS);
              Future<Object> other = takeDone(service) == first ? second : first;
              assertSame(other, takeDone(service), "the other future comes out next");
            });
    Op<CompletionService<Object>> cancelled =
        Op.run(
            "submit, cancel, take",
            service -> {
              Future<Object> future = service.submit(SLEEPS);
              future.cancel(true);
              assertSame(future, takeDone(service), "the cancelled future comes out");
            });
    Op<CompletionService<Object>> take =
        Op.of("take()", service -> takeDone(service).isCancelled());
    Scenario<CompletionService<Object>> cancelling =
        emptied("a cancel against the task").thread(cancelled);
    return List.of(
        Interleavings.of(emptied("two tasks finish together").thread(two))
            .preemptions(1)
            .deepAlso(
                emptied("two takers")
                    .thread(Op.run("submit two", ServiceClaims::submitTwo))
                    .thread(take)
                    .thread(take)),
        Interleavings.of(cancelling)
            .deepAlso(
                emptied("two takers wait")
                    .thread(take, race())
                    .thread(take, race())
                    .thread(Op.run("submit two", ServiceClaims::submitTwo))));
  }

  private static void submitTwo(CompletionService<Object> service) {
    Future<Object> unusedFirst = service.submit(SUCCEEDS);
    Future<Object> unusedSecond = service.submit(FAILS);
  }

  private static Future<Object> takeDone(CompletionService<Object> service)
      throws InterruptedException {
    Future<Object> future = service.take();
    assertTrue(future.isDone(), "a future comes out before it is done");
    return future;
  }

  private static Scenario<CompletionService<Object>> emptied(String title) {
    return Scenario.<CompletionService<Object>>of(
            title, () -> new ExecutorCompletionService<>(NEW_THREAD))
        .expect("no future comes out again", (service, history) -> service.poll() == null);
  }

  private static void invokeDirectly() throws InterruptedException, ExecutionException {
    ExecutorService service = new Bare(Runnable::run);
    assertEquals("value", service.invokeAny(List.of(FAILS, SUCCEEDS)));
    assertEquals("value", service.invokeAny(List.of(SUCCEEDS, FAILS)));
    assertEquals("value", service.invokeAll(List.of(FAILS, SUCCEEDS)).get(1).get());
  }

  private static void completeDirectly() throws InterruptedException {
    CompletionService<Object> service = new ExecutorCompletionService<>(Runnable::run);
    Future<Object> future = service.submit(SUCCEEDS);
    assertSame(future, takeDone(service));
    assertNull(service.poll());
  }
}
