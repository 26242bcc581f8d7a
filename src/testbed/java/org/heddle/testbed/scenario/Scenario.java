package org.heddle.testbed.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.heddle.testbed.check.Failure;

/**
 * A small concurrent program: a fresh state, a few threads, and what must be true after. In every
 * interleaving all threads must finish, no op may throw, and every expectation must hold.
 *
 * <pre>{@code
 * Scenario.of("two increments", AtomicInteger::new)
 *     .thread(increment)
 *     .thread(increment)
 *     .expect("both count", (counter, history) -> counter.get() == 2)
 * }</pre>
 *
 * <p>Scenarios are immutable. Threads are numbered from 1, in the order declared.
 *
 * @param before ops that prepare the state, on a thread that takes no part in the race
 * @param after ops that thread 1 runs once every thread has finished
 * @param mustReach see {@link #reaching}
 */
public record Scenario<T>(
    String title,
    Supplier<? extends T> state,
    List<Op<? super T>> before,
    List<Actor<T>> actors,
    List<Op<? super T>> after,
    List<Expectation<T>> expectations,
    List<String> mustReach,
    boolean clockJumps) {

  /** What is special about a thread. */
  public enum Role {
    ORDINARY,
    INTERRUPTIBLE,
    NON_BLOCKING
  }

  /** One thread's part. */
  public record Actor<T>(Role role, List<Op<? super T>> ops) {
    /** Whether the thread has work to do before the race begins. */
    public boolean setsTheStage() {
      return ops.stream().anyMatch(op -> op.isRaceMark() || op.pausePoint() != null);
    }
  }

  /** Judges a finished run. It may call the state. */
  @FunctionalInterface
  public interface Condition<T> {
    boolean holds(T state, History history) throws Exception;

    /** What follows the complaint about the run that it has last found wrong. */
    default String detail() {
      return "";
    }
  }

  /** A condition on the history alone, which is judged without instrumentation and so faster. */
  @FunctionalInterface
  public interface HistoryCondition<T> extends Condition<T> {
    boolean holds(History history);

    @Override
    default boolean holds(T state, History history) {
      return holds(history);
    }
  }

  /** A condition, and the violation that it is when false. */
  public record Expectation<T>(Failure failure, String complaint, Condition<T> condition) {}

  /** A scenario with no threads yet. The supplier is called once for each interleaving. */
  public static <T> Scenario<T> of(String title, Supplier<? extends T> state) {
    return new Scenario<>(
        title, state, List.of(), List.of(), List.of(), List.of(), List.of(), true);
  }

  /** Prepares the state. These ops must not block, or leave a lock held: see {@link Op#race}. */
  @SafeVarargs
  public final Scenario<T> before(Op<? super T>... ops) {
    return before(List.of(ops));
  }

  /** Prepares the state. */
  public Scenario<T> before(List<? extends Op<? super T>> ops) {
    return new Scenario<>(
        title, state, plus(before, ops), actors, after, expectations, mustReach, clockJumps);
  }

  /** Adds a thread. */
  @SafeVarargs
  public final Scenario<T> thread(Op<? super T>... ops) {
    return thread(Role.ORDINARY, List.of(ops));
  }

  /** Adds a thread with the given role. */
  public Scenario<T> thread(Role role, List<? extends Op<? super T>> ops) {
    List<Actor<T>> more = plus(actors, List.of(new Actor<T>(role, List.copyOf(ops))));
    return new Scenario<>(title, state, before, more, after, expectations, mustReach, clockJumps);
  }

  /** Adds a thread that is interrupted once, at any step of the race, or never. */
  @SafeVarargs
  public final Scenario<T> interruptibleThread(Op<? super T>... ops) {
    return thread(Role.INTERRUPTIBLE, List.of(ops));
  }

  /** Adds a thread that must finish alone, wherever the others have been stopped. */
  @SafeVarargs
  public final Scenario<T> nonBlockingThread(Op<? super T>... ops) {
    return thread(Role.NON_BLOCKING, List.of(ops));
  }

  /** Adds ops that run once every thread has finished. */
  @SafeVarargs
  public final Scenario<T> after(Op<? super T>... ops) {
    return after(List.of(ops));
  }

  /** Adds ops that run once every thread has finished. */
  public Scenario<T> after(List<? extends Op<? super T>> ops) {
    return new Scenario<>(
        title, state, before, actors, plus(after, ops), expectations, mustReach, clockJumps);
  }

  /** Adds something that must be true at the end, stated as in "exactly one thread wins". */
  public Scenario<T> expect(String sentence, Condition<T> condition) {
    return expect(new Expectation<>(Failure.ASSERTION, "expected: " + sentence, condition));
  }

  /** Adds something that must be true at the end. */
  public Scenario<T> expect(Expectation<T> expectation) {
    List<Expectation<T>> more = plus(expectations, List.of(expectation));
    return new Scenario<>(title, state, before, actors, after, more, mustReach, clockJumps);
  }

  /**
   * Names methods, as {@code SimpleClassName.method}, that some interleaving must call during the
   * race. If none does, the scenario has missed its aim and the check is inconclusive.
   */
  public Scenario<T> reaching(String... methods) {
    List<String> more = plus(mustReach, List.of(methods));
    return new Scenario<>(title, state, before, actors, after, expectations, more, clockJumps);
  }

  /** Lets time pass only when a timed wait ends or an op moves the clock. */
  public Scenario<T> withSteadyClock() {
    return new Scenario<>(title, state, before, actors, after, expectations, mustReach, false);
  }

  /** This scenario with other ops and no expectations. */
  public Scenario<T> withOps(
      List<Op<? super T>> first, List<Actor<T>> threads, List<Op<? super T>> last) {
    return new Scenario<>(title, state, first, threads, last, List.of(), List.of(), clockJumps);
  }

  /** This scenario with each op's exceptions as results, and each thread's role changed. */
  public Scenario<T> catchingAll(UnaryOperator<Role> role) {
    List<Actor<T>> catching =
        actors.stream()
            .map(actor -> new Actor<T>(role.apply(actor.role()), catchingAll(actor.ops())))
            .toList();
    return new Scenario<>(
        title, state, before, catching, catchingAll(after), expectations, mustReach, clockJumps);
  }

  /** How many ops the threads have in all. */
  public long operations() {
    return actors.stream()
        .flatMap(actor -> actor.ops().stream())
        .filter(op -> !op.isRaceMark())
        .count();
  }

  private List<Op<? super T>> catchingAll(List<Op<? super T>> ops) {
    return ops.stream().<Op<? super T>>map(op -> op.catching(Exception.class)).toList();
  }

  private static <E> List<E> plus(List<E> first, List<? extends E> second) {
    List<E> both = new ArrayList<>(first);
    both.addAll(second);
    return List.copyOf(both);
  }
}
