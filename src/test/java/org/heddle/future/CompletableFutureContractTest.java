package org.heddle.future;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.future.Implementation.HEDDLE;
import static org.heddle.future.Implementation.JDK;
import static org.heddle.future.Implementation.call;
import static org.heddle.future.Implementation.stateOf;
import static org.heddle.future.Implementation.tell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.future.Implementation.CallFailed;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The methods outside {@link CompletionStage}. Every test here runs on the JDK's class too. */
@Timeout(60)
class CompletableFutureContractTest {
  private static final Executor DIRECT = Runnable::run;
  private static final Executor REFUSING =
      task -> {
        throw new RejectedExecutionException();
      };

  @SuppressWarnings("UnnecessaryLambda") // Calls by name have no target type for a lambda.
  private static final Supplier<Object> SEVEN = () -> 7;

  @SuppressWarnings("UnnecessaryLambda") // As above.
  private static final Runnable NOTHING = () -> {};

  private static void assertAlike(BiConsumer<Implementation, List<Object>> script) {
    List<Object> expected = new ArrayList<>();
    List<Object> actual = new ArrayList<>();
    script.accept(JDK, expected);
    script.accept(HEDDLE, actual);
    assertFalse(expected.isEmpty());
    assertEquals(expected, actual);
  }

  private static void assertFails(Class<? extends Throwable> type, Executable call) {
    assertInstanceOf(type, assertThrows(CallFailed.class, call).getCause());
  }

  /** Java 17 shows the exception's message, as Heddle does, and Java 25 does not. */
  private static String bracketsOf(Object future) {
    return future
        .toString()
        .replaceFirst("^[\\w.]+\\.CompletableFuture@[0-9a-f]+", "")
        .replaceFirst("(Exception): .*", "$1]");
  }

  @ParameterizedTest
  @EnumSource
  void theFirstEndingStaysUntilAnotherIsObtruded(Ending ending) {
    assertAlike(
        (kind, log) -> {
          CompletionStage<Object> future = kind.pending();
          log.addAll(List.of(bracketsOf(future), tell(future, "getNow", "absent")));
          log.add(tell(future, "isCancelled") + tell(future, "isCompletedExceptionally"));
          Object copy = call(future, "copy");
          Object minimal = call(future, "minimalCompletionStage");
          log.add(bracketsOf(future));
          ending.end(future, "first");
          log.add(tell(future, "complete", "second"));
          log.add(tell(future, "completeExceptionally", new ArithmeticException("second")));
          log.add(tell(future, "cancel", true));
          log.addAll(List.of(stateOf(future), bracketsOf(future), tell(future, "getNow", 0)));
          log.add(tell(future, "get", 0L, DAYS));
          log.add(stateOf(call(future, "copy")));
          log.add(stateOf(call(minimal, "toCompletableFuture")));
          call(future, "obtrudeException", new ArithmeticException("obtruded"));
          log.add(stateOf(future));
          call(future, "obtrudeValue", (Object) null);
          log.addAll(List.of(stateOf(future), stateOf(copy), stateOf(call(future, "copy"))));
        });
  }

  /** They are default methods of Future from Java 19, and before that neither class has them. */
  @ParameterizedTest
  @EnumSource
  void theNewerQueriesOfFutureAgree(Ending ending) {
    assertAlike(
        (kind, log) -> {
          CompletionStage<Object> future = kind.pending();
          Object view = future.toCompletableFuture();
          List<Object> subjects =
              List.of(future, view, call(future, "copy"), call(future, "minimalCompletionStage"));
          subjects.forEach(subject -> log.add(queries(subject)));
          ending.end(future, "source");
          subjects.forEach(subject -> log.add(queries(subject)));
        });
  }

  private static List<String> queries(Object future) {
    return Stream.of(Future.class.getMethods())
        .map(Method::getName)
        .filter(name -> name.matches("isDone|state|resultNow|exceptionNow"))
        .sorted()
        .map(name -> tell(future, name).replaceFirst("(IllegalStateException).*", "$1"))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void allOfAndAnyOfEndAlike(Ending ending) {
    for (String method : List.of("allOf", "anyOf")) {
      for (int size = 0; size <= 3; size++) {
        for (int early = 0; early <= size; early++) {
          int count = size;
          int endedEarly = early;
          assertAlike((kind, log) -> gather(kind, method, count, endedEarly, ending, log));
        }
      }
    }
  }

  /**
   * The sources end from the last to the first, so the first failure in time is not the leftmost.
   */
  private static void gather(
      Implementation kind, String method, int size, int early, Ending ending, List<Object> log) {
    Object[] sources = Stream.generate(() -> kind.pending(DIRECT)).limit(size).toArray();
    for (int i = size - 1; i >= size - early; i--) {
      ending.end(sources[i], "source " + i);
    }
    Object gathered = kind.gather(method, sources);
    log.add(stateOf(gathered) + (gathered instanceof Implementation.Subclass));
    for (int i = size - early - 1; i >= 0; i--) {
      log.add(call(sources[i], "getNumberOfDependents").equals(0));
      ending.end(sources[i], "source " + i);
      log.add(stateOf(gathered));
    }
  }

  @Test
  void theFactoriesEndAlike() {
    assertAlike(
        (kind, log) -> {
          Throwable failure = new ArithmeticException("given");
          Supplier<Object> throwing =
              () -> {
                throw new ArithmeticException("thrown");
              };
          Stream.of(
                  kind.callStatic("completedFuture", (Object) null),
                  kind.callStatic("failedFuture", failure),
                  call(kind.callStatic("completedStage", 7), "toCompletableFuture"),
                  call(kind.callStatic("failedStage", failure), "toCompletableFuture"),
                  kind.callStatic("supplyAsync", SEVEN, DIRECT),
                  kind.callStatic("supplyAsync", throwing, DIRECT),
                  kind.callStatic("runAsync", NOTHING, DIRECT),
                  call(kind.pending(), "completeAsync", throwing, DIRECT),
                  call(kind.pending(DIRECT), "completeAsync", SEVEN))
              .forEach(future -> log.add(stateOf(future)));
          log.add(tell(kind.callStatic("supplyAsync", SEVEN), "join"));
          log.add(tell(kind.callStatic("runAsync", NOTHING), "join"));
        });
  }

  @ParameterizedTest
  @EnumSource
  void aRefusalReachesTheCallerWhereThereIsNoSource(Implementation kind) {
    Class<RejectedExecutionException> refusal = RejectedExecutionException.class;
    assertFails(refusal, () -> kind.callStatic("supplyAsync", SEVEN, REFUSING));
    assertFails(refusal, () -> kind.callStatic("runAsync", NOTHING, REFUSING));
    Object future = kind.pending();
    assertFails(refusal, () -> call(future, "completeAsync", SEVEN, REFUSING));
    assertEquals("pending with 0", stateOf(future));
  }

  @ParameterizedTest
  @EnumSource
  void nullsAreRejected(Implementation kind) {
    Object done = kind.callStatic("completedFuture", 7);
    Stream.<Executable>of(
            () -> kind.callStatic("failedFuture", (Object) null),
            () -> kind.callStatic("failedStage", (Object) null),
            () -> kind.callStatic("supplyAsync", (Object) null),
            () -> kind.callStatic("supplyAsync", SEVEN, null),
            () -> kind.callStatic("runAsync", (Object) null),
            () -> kind.callStatic("runAsync", NOTHING, null),
            () -> kind.callStatic("allOf", (Object) null),
            () -> kind.callStatic("anyOf", (Object) null),
            () -> kind.gather("allOf", kind.pending(), null),
            () -> kind.gather("anyOf", kind.pending(), null),
            () -> kind.gather("anyOf", (Object) null),
            () -> kind.callStatic("delayedExecutor", 1L, null),
            () -> kind.callStatic("delayedExecutor", 1L, DAYS, null),
            () -> call(done, "completeExceptionally", (Object) null),
            () -> call(done, "obtrudeException", (Object) null),
            () -> call(done, "completeAsync", (Object) null),
            () -> call(done, "completeAsync", SEVEN, null),
            () -> call(done, "get", 1L, null),
            () -> call(done, "orTimeout", 1L, null),
            () -> call(done, "completeOnTimeout", 7, 1L, null))
        .forEach(call -> assertFails(NullPointerException.class, call));
  }

  @Test
  void aMinimalStageRefusesTheSameMethods() {
    List<Object> samples = List.of(1L, true, DAYS, SEVEN, DIRECT, new ArithmeticException());
    assertAlike(
        (kind, log) -> {
          Object stage =
              ((CompletionStage<?>) kind.callStatic("completedStage", 7)).thenRun(NOTHING);
          for (Method method : HEDDLE.type.getDeclaredMethods()) {
            if (Modifier.isPublic(method.getModifiers())
                && !Modifier.isStatic(method.getModifiers())
                && !method
                    .getName()
                    .matches("(then|handle|when|exceptionally).*|.*(Either|Both).*")) {
              Object[] arguments =
                  Stream.of(method.getParameterTypes())
                      .map(type -> sampleOf(type, samples))
                      .toArray();
              log.add(
                  method + " " + tell(stage, method.getName(), arguments).startsWith("throws Uns"));
            }
          }
        });
  }

  private static Object sampleOf(Class<?> type, List<Object> samples) {
    Class<?> boxed = type == long.class ? Long.class : type == boolean.class ? Boolean.class : type;
    return samples.stream().filter(boxed::isInstance).findFirst().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void completingWhatAMinimalStageGivesChangesNothingElse(Implementation kind) {
    CompletionStage<Object> source = kind.pending();
    Object minimal = call(source, "minimalCompletionStage");
    call(call(minimal, "toCompletableFuture"), "complete", "mine");
    Object second = call(minimal, "toCompletableFuture");
    assertEquals(false, call(second, "isDone"));
    assertEquals(true, call(source, "complete", "theirs"));
    assertEquals("theirs", call(second, "getNow", "absent"));
  }

  @ParameterizedTest
  @EnumSource
  void obtrudingOnAPendingFutureRunsItsDependents(Implementation kind) {
    CompletionStage<Object> future = kind.pending();
    Object stage = future.thenApply(value -> value + "!");
    call(future, "obtrudeValue", "forced");
    assertEquals("forced!", call(stage, "getNow", "absent"));
  }

  @ParameterizedTest
  @EnumSource
  void aQueuedTaskIsMarkedAndRunsOnlyIfItIsStillWanted(Implementation kind) {
    List<Runnable> queue = new ArrayList<>();
    List<String> ran = new ArrayList<>();
    Executor queueing = queue::add;
    Supplier<Object> late = () -> ran.add("late");
    kind.callStatic("runAsync", (Runnable) () -> ran.add("wanted"), queueing);
    call(
        kind.callStatic("runAsync", (Runnable) () -> ran.add("cancelled"), queueing),
        "cancel",
        true);
    call(call(kind.pending(), "completeAsync", late, queueing), "complete", 7);
    Class<?> marker =
        kind == JDK
            ? java.util.concurrent.CompletableFuture.AsynchronousCompletionTask.class
            : CompletableFuture.AsynchronousCompletionTask.class;
    for (Runnable task : queue) {
      assertInstanceOf(marker, task);
      task.run();
      task.run();
    }
    assertEquals(List.of("wanted"), ran);
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptEndsOnlyAGetThatHasToWait(Implementation kind) {
    Object done = kind.callStatic("completedFuture", 7);
    Thread.currentThread().interrupt();
    assertEquals("7", tell(done, "get"));
    assertEquals("throws InterruptedException", tell(kind.pending(), "get"));
    assertFalse(Thread.interrupted());
    Thread.currentThread().interrupt();
    assertEquals("throws InterruptedException", tell(kind.pending(), "get", 1L, DAYS));
    assertFalse(Thread.interrupted());
  }

  @ParameterizedTest
  @EnumSource
  void blockedThreadsCountAsDependentsUntilTheyLeave(Implementation kind) {
    Object future = kind.pending();
    Running<String> getter = Threads.call(() -> tell(future, "get")).awaitBlocked();
    Running<String> timed = Threads.call(() -> tell(future, "get", Long.MAX_VALUE, DAYS));
    Running<String> joiner = Threads.call(() -> tell(future, "join") + Thread.interrupted());
    Threads.await("all three wait", () -> call(future, "getNumberOfDependents").equals(3));
    getter.interrupt();
    joiner.interrupt();
    assertEquals("throws InterruptedException", getter.join());
    for (long nanos : new long[] {Long.MIN_VALUE, 0, 1_000_000}) {
      assertEquals("throws TimeoutException", tell(future, "get", nanos, NANOSECONDS));
    }
    assertEquals(2, call(future, "getNumberOfDependents"));
    call(future, "complete", 7);
    assertEquals("7", timed.join());
    assertEquals("7true", joiner.join());
  }

  @ParameterizedTest
  @EnumSource
  void aTimeoutCompletesOnlyWhatIsStillPending(Implementation kind) {
    Object late = kind.pending();
    long start = System.nanoTime();
    assertSame(late, call(late, "orTimeout", 5L, MILLISECONDS));
    assertEquals("throws ExecutionException(TimeoutException)", tell(late, "get"));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
    assertTrue(stateOf(late).startsWith("null/TimeoutException,"));
    assertEquals("null", tell(call(kind.pending(), "completeOnTimeout", null, -1L, DAYS), "join"));
    Object prompt = call(kind.pending(), "orTimeout", Long.MAX_VALUE, DAYS);
    assertEquals("pending with 1", stateOf(prompt));
    call(prompt, "complete", 7);
    assertEquals("7", tell(call(prompt, "completeOnTimeout", 8, 0L, DAYS), "join"));
  }

  @ParameterizedTest
  @EnumSource
  void aDelayedExecutorWaitsAndThenUsesTheOther(Implementation kind) {
    Object delayed = kind.callStatic("delayedExecutor", 5L, MILLISECONDS, DIRECT);
    Supplier<Object> isDaemon = () -> Thread.currentThread().isDaemon();
    long start = System.nanoTime();
    assertEquals(true, call(kind.callStatic("supplyAsync", isDaemon, delayed), "join"));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
    Object byDefault = kind.callStatic("delayedExecutor", 0L, DAYS);
    assertEquals(7, call(kind.callStatic("supplyAsync", SEVEN, byDefault), "join"));
    Object never =
        kind.callStatic("supplyAsync", SEVEN, kind.callStatic("delayedExecutor", 1L, DAYS));
    assertEquals("pending with 0", stateOf(never));
    call(never, "cancel", false);
  }
}
