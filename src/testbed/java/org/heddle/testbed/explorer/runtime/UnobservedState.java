package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.testbed.explorer.hook.Hooks;
import org.jspecify.annotations.Nullable;

/**
 * An op's own bookkeeping, such as a list of what it has drained. It takes no steps and is not
 * undone.
 */
public final class UnobservedState {
  private UnobservedState() {}

  public static <E extends @Nullable Object> List<E> newList() {
    boolean wasOn = Hooks.suspend();
    try {
      return new ArrayList<>();
    } finally {
      Hooks.resume(wasOn);
    }
  }

  /** Adds to a list that no other thread can reach, and returns its new size. */
  public static <E> int add(List<@Nullable E> list, @Nullable E element) {
    boolean wasOn = Hooks.suspend();
    try {
      list.add(element);
      return list.size();
    } finally {
      Hooks.resume(wasOn);
    }
  }

  public static void run(Runnable action) {
    boolean wasOn = Hooks.suspend();
    try {
      action.run();
    } finally {
      Hooks.resume(wasOn);
    }
  }

  public static <V> V get(Supplier<V> source) {
    boolean wasOn = Hooks.suspend();
    try {
      return source.get();
    } finally {
      Hooks.resume(wasOn);
    }
  }
}
