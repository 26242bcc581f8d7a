package org.heddle.future;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.heddle.future.Outcome.Failure;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A step that waits for both of two sources, or for either. It has a hook on each. Both arrivals
 * may find that the step can go on, so they race to claim it.
 */
final class Junction implements Dependent, Producer {
  private static final VarHandle CLAIMED =
      Fields.handle(MethodHandles.lookup(), "claimed", boolean.class);

  /** The input of a step for both, if neither has failed. */
  record Pair(Object first, Object second) {}

  private final boolean needsBoth;
  private final Hook first;
  private final Hook second;
  private final Step step;

  @SuppressWarnings("UnusedVariable") // Used through its handle.
  private volatile boolean claimed;

  Junction(boolean needsBoth, Promise first, Promise second, Step step) {
    this.needsBoth = needsBoth;
    this.first = new Hook(first, this);
    this.second = new Hook(second, this);
    this.step = step;
  }

  /** Returns the first failure or a {@link Pair}, or null while either source is pending. */
  static @Nullable Object inputOfBoth(Promise first, Promise second) {
    Object one = first.outcome();
    Object other = second.outcome();
    if (one == null || other == null) {
      return null;
    }
    return one instanceof Failure ? one : other instanceof Failure ? other : new Pair(one, other);
  }

  void attach() {
    step.target().firstProducedBy(this);
    first.attach(Cascade::run);
    second.attach(Cascade::run);
  }

  @Override
  public void fire(Object outcome, Dispatcher dispatcher) {
    Object input = needsBoth ? inputOfBoth(first.source, second.source) : outcome;
    if (input != null && CLAIMED.compareAndSet(this, false, true)) {
      abandon(); // Not left to the target, whose producer may be a task by the time it settles.
      step.fire(input, dispatcher);
    }
  }

  @Override
  public void abandon() {
    first.abandon();
    second.abandon();
  }

  @Override
  public List<Promise> needs() {
    return needsBoth ? List.of(first.source, second.source) : List.of();
  }
}
