package org.heddle.testbed.scenario;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One named thing that a scenario's thread does to the shared state. It may block, and it may
 * assert. An op is reused for every interleaving, so all that it changes belongs in the state.
 *
 * @param caught exceptions of this class are the op's result, as a {@link Thrown}; others fail
 * @param pausePoint see {@link #pausedAt}
 */
public record Op<T>(
    String name,
    Body<? super T> body,
    @Nullable Class<? extends Throwable> caught,
    @Nullable String pausePoint) {

  /** The result of an op that returns nothing. */
  public static final Object DONE = "done";

  private static final Body<Object> RACE = state -> DONE;

  /** Code with a result. */
  @FunctionalInterface
  public interface Body<T> {
    @Nullable Object apply(T state) throws Exception;
  }

  /** Code without a result. */
  @FunctionalInterface
  public interface Action<T> {
    void apply(T state) throws Exception;

    /** The same code, with the result {@link #DONE}. */
    default Body<T> asBody() {
      return state -> {
        apply(state);
        return DONE;
      };
    }
  }

  /** An op with a result. Name it as the call reads, such as {@code offer(1)}. */
  public static <T> Op<T> of(String name, Body<T> body) {
    return new Op<>(name, body, null, null);
  }

  /** An op without a result. */
  public static <T> Op<T> run(String name, Action<T> action) {
    return of(name, action.asBody());
  }

  /**
   * Marks where a thread's race begins. The ops before the mark set the stage: the threads run them
   * in the order declared, each until it reaches its mark or blocks. So {@code lock, race(),
   * unlock} on two threads starts the race with the first holding the lock and the second queued. A
   * thread that is started meanwhile runs until it blocks, before the next one declared.
   */
  public static <T> Op<T> race() {
    return new Op<>("race", RACE, null, null);
  }

  /** An argument or a result as text. An array shows its contents. */
  public static String text(@Nullable Object value) {
    String inBrackets = Arrays.deepToString(new Object[] {value});
    return inBrackets.substring(1, inBrackets.length() - 1);
  }

  /** This op under another name. */
  public Op<T> named(String other) {
    return new Op<>(other, body, caught, pausePoint);
  }

  /** This op, with exceptions of the given class as results. */
  public Op<T> catching(Class<? extends Throwable> type) {
    return new Op<>(name, body, type, pausePoint);
  }

  /**
   * This op, begun while the stage is set and stopped as it first calls the method, which is given
   * as {@code SimpleClassName.method}. The race begins from there, in the middle of the op.
   */
  public Op<T> pausedAt(String method) {
    return new Op<>(name, body, caught, method);
  }

  /** Whether this is the mark made by {@link #race}. */
  public boolean isRaceMark() {
    return body.equals(RACE);
  }
}
