package org.heddle.future;

import static java.util.Objects.requireNonNull;
import static org.heddle.future.CompletableFuture.allOf;
import static org.heddle.future.CompletableFuture.anyOf;
import static org.heddle.future.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.UnaryOperator;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.plain.PlainCheck;

/** One completion that sets off many stages. */
final class ChainScenarios {
  /** Each shape, as the way to make a chain one link longer. */
  static final Map<String, UnaryOperator<CompletableFuture<?>>> SHAPES = shapes();

  private ChainScenarios() {}

  private static Map<String, UnaryOperator<CompletableFuture<?>>> shapes() {
    Runnable nothing = () -> {};
    Map<String, UnaryOperator<CompletableFuture<?>>> shapes = new LinkedHashMap<>();
    shapes.put("straight", tail -> tail.thenRun(nothing));
    shapes.put("branching", tail -> tail.thenRun(nothing).runAfterBoth(tail.copy(), nothing));
    shapes.put("thenCompose", tail -> tail.thenCompose(CompletableFuture::completedFuture));
    shapes.put("nested thenCompose", tail -> completedFuture(0).thenCompose(value -> tail));
    shapes.put("both", tail -> tail.runAfterBoth(tail, nothing));
    shapes.put("either", tail -> new CompletableFuture<>().runAfterEither(tail, nothing));
    shapes.put("allOf", tail -> allOf(completedFuture(0), tail));
    shapes.put("anyOf", tail -> anyOf(new CompletableFuture<>(), tail));
    shapes.put("direct executor", tail -> tail.thenRunAsync(nothing, Runnable::run));
    shapes.put(
        "the JDK's futures",
        tail -> completedFuture(0).thenCompose(value -> tail.toCompletableFuture().copy()));
    return shapes;
  }

  /** A thread's default stack holds far fewer links than this, were each to call the next. */
  static Check longChains() {
    return new PlainCheck(
        "complete the head of a chain of each shape, with one link a round",
        50_000,
        links -> SHAPES.keySet().forEach(shape -> complete(shape, links)));
  }

  static void complete(String shape, int links) {
    UnaryOperator<CompletableFuture<?>> link = requireNonNull(SHAPES.get(shape));
    CompletableFuture<Object> head = new CompletableFuture<>();
    CompletableFuture<?> tail = head;
    for (int i = 0; i < links; i++) {
      tail = link.apply(tail);
    }
    try {
      head.complete("head");
    } catch (StackOverflowError overflow) {
      throw new AssertionError("the stack overflows in the chain: " + shape, overflow);
    }
    assertTrue(
        tail.isDone() && !tail.isCompletedExceptionally(),
        "the tail does not complete normally in the chain: " + shape);
  }

  static Check faultsAreContained() {
    return new PlainCheck(
        "a function or an executor throws, between two other dependents",
        1,
        rounds -> {
          Error error = new AssertionError("thrown on purpose");
          RuntimeException refusal = new RejectedExecutionException();
          Runnable throwing =
              () -> {
                throw error;
              };
          Executor refusing =
              task -> {
                throw refusal;
              };
          failsAlone(error, source -> source.thenRun(throwing));
          failsAlone(error, source -> source.thenRunAsync(throwing, Runnable::run));
          failsAlone(refusal, source -> source.thenRunAsync(() -> {}, refusing));
          failsAlone(error, source -> source.thenRunAsync(() -> {}, task -> throwing.run()));
        });
  }

  private static void failsAlone(Throwable fault, UnaryOperator<CompletableFuture<?>> faulty) {
    CompletableFuture<Integer> source = new CompletableFuture<>();
    CompletableFuture<Integer> earlier = source.copy();
    CompletableFuture<?> early = faulty.apply(source);
    CompletableFuture<Integer> later = source.copy();
    assertTrue(source.complete(7));
    assertEquals(
        List.of(7, 7), List.of(earlier.getNow(0), later.getNow(0)), "the other dependents");
    for (CompletableFuture<?> stage : List.of(early, faulty.apply(source))) {
      assertTrue(stage.isDone(), "the faulty stage stays pending");
      assertSame(fault, assertThrows(CompletionException.class, stage::join).getCause());
    }
  }
}
