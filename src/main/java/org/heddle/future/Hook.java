package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/** A dependent's place in the stack of one {@link Promise}. A hook is pushed at most once. */
final class Hook implements Producer {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final VarHandle DEPENDENT = Fields.handle(LOOKUP, "dependent", Dependent.class);
  private static final VarHandle NEXT = Fields.handle(LOOKUP, "next", Hook.class);

  final Promise source;

  /** Null once the hook is empty, which is for good. */
  private volatile @Nullable Dependent dependent;

  /**
   * An earlier hook, with none but empty ones between. After the push only the sweeper changes it,
   * so a thread that walks the stack during a sweep still meets each live hook once.
   */
  private volatile @Nullable Hook next;

  Hook(Promise source, Dependent dependent) {
    this.source = source;
    DEPENDENT.set(this, dependent); // Published by the push, or as a promise's producer.
  }

  @Nullable Dependent dependent() {
    return dependent;
  }

  @Nullable Hook next() {
    return next;
  }

  boolean isEmpty() {
    return dependent == null;
  }

  void placeOn(@Nullable Hook top) {
    NEXT.set(this, top); // Published by the CAS in Promise.push.
  }

  /** Has the dependent fired when the source settles, or now if it has. */
  void attach(Dispatcher dispatcher) {
    if (!source.push(this)) {
      fire(dispatcher);
    }
  }

  /** Tells the dependent, if there still is one, that the source has settled. */
  void fire(Dispatcher dispatcher) {
    Dependent waiting = dependent;
    if (waiting != null) {
      waiting.fire(requireNonNull(source.outcome()), dispatcher);
    }
  }

  /** Empties the hook. A settled source has let go of its stack, and needs no such care. */
  @Override
  public void abandon() {
    if (!source.isSettled() && !isEmpty()) {
      dependent = null;
      source.hookEmptied();
    }
  }

  @Override
  public List<Promise> needs() {
    return List.of(source);
  }

  /** Links this hook to the next live one, and returns that. Only the sweeper may call this. */
  @Nullable Hook skipEmptyHooks() {
    Hook below = next;
    Hook live = firstLive(below);
    if (live != below) {
      next = live;
    }
    return live;
  }

  static @Nullable Hook firstLive(@Nullable Hook from) {
    Hook hook = from;
    while (hook != null && hook.isEmpty()) {
      hook = hook.next;
    }
    return hook;
  }
}
