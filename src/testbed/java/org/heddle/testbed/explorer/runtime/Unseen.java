package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.Injections;

/**
 * Lists that an op keeps to itself, such as what it has drained. Filling one takes no steps, and
 * does not get {@code ArrayList} instrumented, which would slow the tools that use it too.
 */
public final class Unseen {
  private Unseen() {}

  public static <E extends @Nullable Object> List<E> newList() {
    Injections.enterIgnoredSection();
    try {
      return new ArrayList<>();
    } finally {
      Injections.leaveIgnoredSection();
    }
  }

  /** Adds to a list that no other thread can reach, and returns its new size. */
  public static <E> int add(List<@Nullable E> list, @Nullable E element) {
    Injections.enterIgnoredSection();
    try {
      list.add(element);
      return list.size();
    } finally {
      Injections.leaveIgnoredSection();
    }
  }
}
