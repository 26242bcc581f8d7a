package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets a specification allow several results. It is run again for each way to make its choices,
 * depth first, until one explains what the class has done.
 */
public final class SpecificationChoices {
  private static @Nullable SpecificationChoices current;

  /** For each choice so far, the alternative that is taken and how many there are. */
  private final List<int[]> path = new ArrayList<>();

  private int made;

  /** Whether the call that is being specified may have overlapped another. */
  boolean isRacing;

  /** One of so many alternatives, from 0. Outside a specification, it is the first. */
  public static int pick(int alternatives) {
    SpecificationChoices choices = current;
    if (choices == null || alternatives < 2) {
      return 0;
    }
    if (choices.made == choices.path.size()) {
      choices.path.add(new int[] {0, alternatives});
    }
    return choices.path.get(choices.made++)[0];
  }

  /** Chooses whether a call that races with others misses what is there. */
  public static boolean misses() {
    return current != null && current.isRacing && pick(2) == 1;
  }

  /** Runs code whose result is the same however it chooses. */
  public static <V> V whichever(Callable<V> code) throws Exception {
    SpecificationChoices choices = current;
    if (choices == null) {
      return code.call();
    }
    current = null;
    try {
      return code.call();
    } finally {
      current = choices;
    }
  }

  /** Whether the attempt succeeds with some way to choose. */
  static boolean any(Predicate<SpecificationChoices> attempt) {
    SpecificationChoices choices = new SpecificationChoices();
    current = choices;
    try {
      while (!attempt.test(choices)) {
        if (!choices.advance()) {
          return false;
        }
      }
      return true;
    } finally {
      current = null;
    }
  }

  int made() {
    return made;
  }

  private boolean advance() {
    made = 0;
    while (!path.isEmpty()) {
      int[] last = path.get(path.size() - 1);
      if (++last[0] < last[1]) {
        return true;
      }
      path.remove(path.size() - 1);
    }
    return false;
  }
}
