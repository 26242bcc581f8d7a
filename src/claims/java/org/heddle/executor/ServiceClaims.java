package org.heddle.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import org.heddle.testbed.contract.Deadlines;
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
            "invokeAll returns only futures that are done. On return, time-out or interrupt, invokeAll and invokeAny cancel what is unfinished.",
            bulkCalls())
        .claim(
            "invoke-any-finds-a-success",
            "invokeAny returns the result of a task that succeeds if there is one, whichever others fail first.",
            anyFindsSuccess(),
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
                assertTrue(future.isDone(), "invokeAll returns a future that is not done");
                assertFalse(future.isCancelled(), "invokeAll cancels a task with no cause");
              }
            });
    Op<ExecutorService> allInTime =
        Op.of(
            "invokeAll(sleeps; soon)",
            service -> Deadlines.kept(Threads.SOON, () -> allEndSoon(service)));
    Op<ExecutorService> anyInTime =
        Op.of(
            "invokeAny(sleeps; soon)",
            service -> Deadlines.kept(Threads.SOON, () -> anyEndsSoon(service)));
    Op<ExecutorService> allAsleep =
        Op.of("invokeAll(sleeps)", service -> service.invokeAll(List.of(SLEEPS)));
    return Interleavings.of(
            giving("the loser is cancelled", any("sleeps, succeeds", SLEEPS, SUCCEEDS), "value"),
            giving("all are awaited", all, Op.DONE),
            giving("invokeAll times out", allInTime, false),
            giving("invokeAny times out", anyInTime, false),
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

  /** Whether a timed invokeAll leaves a sleeping task uncancelled. */
  private static boolean allEndSoon(ExecutorService service) throws InterruptedException {
    return !service.invokeAll(List.of(SLEEPS), Threads.SOON, NANOSECONDS).get(0).isCancelled();
  }

  /** Whether a timed invokeAny of a sleeping task ends in any way but a time-out. */
  private static boolean anyEndsSoon(ExecutorService service) throws InterruptedException {
    try {
      service.invokeAny(List.of(SLEEPS), Threads.SOON, NANOSECONDS);
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  private static Check anyFindsSuccess() {
    Op<ExecutorService> overFailure = any("fails, succeeds", FAILS, SUCCEEDS);
    Scenario<ExecutorService> failureFirst =
        giving("a failure may come first", overFailure, "value");
    return Interleavings.of(
            failureFirst,
            giving("a failure may overtake", any("succeeds, fails", SUCCEEDS, FAILS), "value"))
        .preemptions(1)
        .deepAlso(
            failureFirst
                .thread(any("succeeds", SUCCEEDS))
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
    Op<CompletionService<Object>> takeOne =
        Op.<CompletionService<Object>>of("take().get()", service -> takeDone(service).get())
            .catching(ExecutionException.class);
    Scenario<CompletionService<Object>> sharing =
        Scenario.<CompletionService<Object>>of(
                "two takers find two futures", () -> new ExecutorCompletionService<>(Runnable::run))
            .before(Op.run("submit two", ServiceClaims::submitTwo))
            .thread(takeOne)
            .thread(takeOne)
            .expect(
                "each gets a future of its own",
                (service, history) -> !history.gave(1, 0, history.result(2, 0)));
    return List.of(
        Interleavings.of(emptied("two tasks finish together").thread(two), sharing)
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
