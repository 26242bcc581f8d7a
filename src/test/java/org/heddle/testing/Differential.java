package org.heddle.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/**
 * Applies the same calls to one of Heddle's objects and to the JDK's, and compares what happens.
 *
 * <pre>{@code
 * @Property(seed = "1", tries = 200)
 * void behavesLikeTheJdk(@ForAll("calls") List<Call<Queue<Integer>>> calls) {
 *   Differential.assertAlike(heddleQueue, jdkQueue, calls, Queue::toArray);
 * }
 *
 * @Provide
 * Arbitrary<List<Call<Queue<Integer>>>> calls() {
 *   Arbitrary<Integer> items = Arbitraries.integers().between(0, 5);
 *   return Differential.sequences(List.of(
 *       items.map(x -> Call.of("offer " + x, queue -> queue.offer(x))),
 *       Arbitraries.just(Call.method("poll"))));
 * }
 * }</pre>
 */
public final class Differential {
  private Differential() {}

  /** Sequences of 1 to 60 calls, each drawn from one of the given kinds. */
  public static <T> Arbitrary<List<Call<T>>> sequences(List<Arbitrary<Call<T>>> kinds) {
    return Arbitraries.<Call<T>>oneOf(List.copyOf(kinds)).list().ofMinSize(1).ofMaxSize(60);
  }

  /**
   * Asserts that each call gives equal results on both objects, or exceptions of the same class,
   * and that the two states are equal after it. Arrays are compared by content. An Error is never
   * an outcome: it fails the test.
   *
   * @param state what can be seen of an object without changing it
   */
  public static <T> void assertAlike(T heddle, T jdk, List<Call<T>> calls, Call.Body<T> state) {
    assertFalse(calls.isEmpty(), "There are no calls to compare");
    for (int i = 0; i < calls.size(); i++) {
      List<Call<T>> soFar = calls.subList(0, i + 1);
      Call.Body<T> call = calls.get(i).body();
      assertEquals(outcome(call, jdk), outcome(call, heddle), () -> "Last outcome of " + soFar);
      assertEquals(look(state, jdk), look(state, heddle), () -> "State after " + soFar);
    }
  }

  private static <T> Object outcome(Call.Body<T> call, T target) {
    try {
      return new Returned(call.apply(target));
    } catch (Exception e) {
      return new Threw(e.getClass());
    }
  }

  private static <T> Returned look(Call.Body<T> state, T target) {
    try {
      return new Returned(state.apply(target));
    } catch (Exception e) {
      throw new AssertionError("Cannot read the state of a " + target.getClass().getName(), e);
    }
  }

  private record Returned(@Nullable Object value) {
    Returned {
      if (value instanceof Object[] array) {
        value = Arrays.stream(array).map(item -> new Returned(item).value()).toList();
      }
    }
  }

  private record Threw(Class<?> type) {}
}
