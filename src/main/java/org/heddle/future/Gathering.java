package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import org.heddle.future.Outcome.Failure;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The wait of {@code allOf} or {@code anyOf}: a hook on each source, and for {@code allOf} a count
 * of those that are missing. There is no function to run once, so arrivals that both try to settle
 * the target do no harm.
 */
final class Gathering implements Dependent, Producer {
  private static final VarHandle MISSING =
      Fields.handle(MethodHandles.lookup(), "missing", int.class);

  private final boolean needsAll;
  private final Promise target;
  private final Hook[] hooks;

  @SuppressWarnings("UnusedVariable") // Read through its handle.
  private volatile int missing;

  private Gathering(boolean needsAll, Promise target, Promise[] sources) {
    this.needsAll = needsAll;
    this.target = target;
    missing = sources.length;
    hooks = new Hook[sources.length];
    for (int i = 0; i < hooks.length; i++) {
      hooks[i] = new Hook(requireNonNull(sources[i], "One of the futures is null"), this);
    }
  }

  static CompletableFuture<@Nullable Void> all(Promise[] sources) {
    if (sources.length == 0) {
      return new CompletableFuture<>(Outcome.NULL);
    }
    CompletableFuture<@Nullable Void> target = new CompletableFuture<>();
    new Gathering(true, target, sources).attach();
    return target;
  }

  /** The target must be new. */
  static void any(Promise[] sources, Promise target) {
    new Gathering(false, target, sources).attach();
  }

  private void attach() {
    target.firstProducedBy(this);
    for (int i = 0; i < hooks.length && !target.isSettled(); i++) {
      hooks[i].attach(Cascade::run);
    }
  }

  @Override
  public void fire(Object outcome, Dispatcher dispatcher) {
    if (!needsAll) {
      target.settle(Outcome.inherited(outcome), dispatcher);
    } else if ((int) MISSING.getAndAdd(this, -1) == 1) {
      target.settle(outcomeOfAll(), dispatcher);
    }
  }

  private Object outcomeOfAll() {
    for (Hook hook : hooks) {
      if (hook.source.outcome() instanceof Failure failure) {
        return Outcome.inherited(failure);
      }
    }
    return Outcome.NULL;
  }

  @Override
  public void abandon() {
    for (Hook hook : hooks) {
      hook.abandon();
    }
  }

  @Override
  public List<Promise> needs() {
    return needsAll ? Arrays.stream(hooks).map(hook -> hook.source).toList() : List.of();
  }
}
