package org.heddle.testbed.contract;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Scenarios with another variable beside the object under test. They show what a call orders, which
 * calls on the one object often cannot.
 */
public final class HappensBeforeScenarios {
  /**
   * The object for which the volatile flag is raised. A specification is another, and has its own.
   */
  private static volatile @Nullable Object raisedFor;

  /** The same for a plain message. */
  private static @Nullable Object writtenFor;

  private HappensBeforeScenarios() {}

  /**
   * A scenario to be judged by linearizability. If the change takes effect at one instant, then the
   * look sees it, or else the changing thread sees the flag.
   */
  @SuppressWarnings("ReferenceEquality") // The flag belongs to one object.
  public static <T> Scenario<T> storeBuffering(
      Scenario<T> start, Op<? super T> change, Op<? super T> look) {
    return start
        .thread(change, Op.<T>of("read a volatile flag", state -> raisedFor == state))
        .thread(Op.<T>run("raise the flag", state -> raisedFor = state), look);
  }

  /** A call that waits, for {@link #passesMessage}, made of one that does not. */
  public static <T> Op<T> spinUntil(String condition, Predicate<? super T> holds) {
    return Op.run(
        "spin until " + condition,
        state -> {
          while (!holds.test(state)) {
            Thread.onSpinWait();
          }
        });
  }

  /** What is written before the first call must be visible after the second, which waits for it. */
  public static <T> Check passesMessage(
      Supplier<? extends T> factory, Op<? super T> send, Op<? super T> receive) {
    return Interleavings.of(HappensBeforeScenarios.<T>received(sent(factory, send), 2, receive));
  }

  /** The same for a second call that uses nothing up, and which two threads make when deep. */
  public static <T> Check passesMessageToAll(
      Supplier<? extends T> factory, Op<? super T> send, Op<? super T> receive) {
    Scenario<T> toOne = HappensBeforeScenarios.<T>received(sent(factory, send), 2, receive);
    return Interleavings.of(toOne).deepAlso(received(toOne, 3, receive));
  }

  private static <T> Scenario<T> sent(Supplier<? extends T> factory, Op<? super T> send) {
    return Scenario.<T>of("a message goes with " + send.name(), factory)
        .thread(Op.<T>run("write a message", state -> writtenFor = state), send);
  }

  @SuppressWarnings("ReferenceEquality") // The message belongs to one object.
  private static <T> Scenario<T> received(Scenario<T> start, int thread, Op<? super T> receive) {
    return start
        .thread(receive, Op.<T>of("read the message", state -> writtenFor == state))
        .expect("the message is visible", (state, history) -> history.gave(thread, 1, true));
  }
}
