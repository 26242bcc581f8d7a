package org.heddle.future;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.heddle.future.Implementation.stateOf;
import static org.heddle.future.Implementation.tell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Heddle's future under the JDK's type, and other kinds of stage as its sources. */
@Timeout(60)
class InteroperationTest {
  private final CompletableFuture<Object> future = new CompletableFuture<>();
  private final java.util.concurrent.CompletableFuture<Object> view = future.toCompletableFuture();

  @Test
  void theViewIsAlwaysTheSameAndIsNoDependent() {
    assertSame(view, future.toCompletableFuture());
    assertSame(view, view.toCompletableFuture());
    assertEquals(0, future.getNumberOfDependents());
    var unused = List.of(view.thenRun(() -> {}), future.thenRun(() -> {}));
    assertEquals(2, future.getNumberOfDependents());
    assertEquals(2, view.getNumberOfDependents());
    assertEquals(future.toString(), view.toString());
  }

  @ParameterizedTest
  @EnumSource
  void endingEitherEndsBoth(Ending ending) {
    for (boolean throughView : new boolean[] {false, true}) {
      CompletableFuture<Object> origin = new CompletableFuture<>();
      Object other = origin.toCompletableFuture();
      Object plain = Implementation.JDK.pending();
      ending.end(throughView ? other : origin, "label");
      ending.end(plain, "label");
      assertEquals(stateOf(plain), stateOf(origin));
      assertEquals(stateOf(plain), stateOf(other));
      assertEquals(tell(plain, "get", 0L, DAYS), tell(other, "get", 0L, DAYS));
      assertEquals("false", tell(other, "complete", "late"));
    }
  }

  @Test
  void obtrudingOnEitherChangesBoth() {
    view.obtrudeValue(1);
    assertEquals(List.of(1, 1), List.of(future.join(), view.join()));
    future.obtrudeValue(2);
    assertEquals(2, view.getNow(0));
    view.obtrudeException(new ArithmeticException());
    assertTrue(future.isCompletedExceptionally() && view.isCompletedExceptionally());
  }

  @Test
  void theViewsTimeoutsAndTasksCompleteTheOrigin() {
    assertSame(view, view.orTimeout(1, MILLISECONDS));
    assertEquals("throws CompletionException(TimeoutException)", tell(future, "join"));
    List<Function<java.util.concurrent.CompletableFuture<Object>, Object>> ways =
        List.of(
            other -> other.completeOnTimeout(7, 1, MILLISECONDS),
            other -> other.completeAsync(() -> 7),
            other -> other.completeAsync(() -> 7, Runnable::run));
    for (var way : ways) {
      CompletableFuture<Object> origin = new CompletableFuture<>();
      assertSame(origin.toCompletableFuture(), way.apply(origin.toCompletableFuture()));
      assertEquals(7, origin.join());
    }
  }

  @Test
  void aDependentThatRunsBeforeTheOutcomeIsCopiedFindsTheViewComplete() {
    var seen = future.thenApply(value -> view.thenApply(Function.identity()).getNow("absent"));
    future.complete(7);
    assertEquals(7, seen.join());
  }

  @Test
  void theViewHasTheOriginsExecutorAndItsStagesHaveHeddles() {
    Executor direct = Runnable::run;
    assertSame(
        direct, Implementation.HEDDLE.pending(direct).toCompletableFuture().defaultExecutor());
    assertSame(future.defaultExecutor(), view.copy().defaultExecutor());
  }

  @Test
  void aViewThatComesBackIsTakenForItsOrigin() {
    var stage = CompletableFuture.completedFuture(0).thenCompose(value -> view);
    assertSame(future, ((Hook) stage.producer()).source);
  }

  @Test
  void aStageThatCannotBeConvertedStillComposes() {
    var hidden = new java.util.concurrent.CompletableFuture<Object>();
    CompletionStage<?> proxy =
        (CompletionStage<?>)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {CompletionStage.class},
                (self, method, arguments) -> {
                  assertFalse(method.getName().equals("toCompletableFuture"));
                  return method.invoke(hidden, arguments);
                });
    var subclass =
        new java.util.concurrent.CompletableFuture<Object>() {
          @Override
          public java.util.concurrent.CompletableFuture<Object> toCompletableFuture() {
            throw new UnsupportedOperationException();
          }
        };
    var stage =
        future
            .thenCombine(proxy, (a, b) -> a + " " + b)
            .thenCombine(subclass, (a, b) -> a + " " + b)
            .thenCombine(hidden.minimalCompletionStage(), (a, b) -> a + " " + b);
    future.complete("one");
    subclass.complete("three");
    hidden.complete("two");
    assertEquals("one two three two", stage.getNow("absent"));
  }

  @Test
  void aStageThatIsNoLongerWantedLeavesNothingOnAFutureOfTheJdks() {
    var never = new java.util.concurrent.CompletableFuture<Object>();
    List<Object> seen = new ArrayList<>();
    future.runAfterBoth(never, () -> seen.add("both")).cancel(false);
    assertEquals(0, never.getNumberOfDependents());
    var unused = future.acceptEither(never, seen::add);
    assertEquals(1, never.getNumberOfDependents());
    future.complete(7);
    unused = future.acceptEither(never, seen::add);
    future.thenCompose(value -> never).cancel(false);
    assertEquals(0, never.getNumberOfDependents());
    assertFalse(never.isDone());
    assertEquals(List.of(7, 7), seen);
  }
}
