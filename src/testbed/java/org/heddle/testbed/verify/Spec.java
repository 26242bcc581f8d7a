package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.Collection;
import org.heddle.testbed.explorer.SpecificationChoices;
import org.jspecify.annotations.Nullable;

/** For a specification that allows several results of a call. */
public final class Spec {
  private Spec() {}

  /**
   * One of the alternatives. The class is right if some choice of them explains its results.
   *
   * <pre>{@code
   * public Integer take() {
   *   Integer any = items.isEmpty() ? null : Spec.anyOf(items);
   *   items.remove(any);
   *   return any;
   * }
   * }</pre>
   *
   * @throws IllegalArgumentException if there is none
   */
  public static <V extends @Nullable Object> V anyOf(Collection<V> alternatives) {
    if (alternatives.isEmpty()) {
      throw new IllegalArgumentException("there is nothing to choose from");
    }
    return new ArrayList<>(alternatives).get(SpecificationChoices.pick(alternatives.size()));
  }

  /** True or false, whichever explains the class's results. */
  public static boolean maybe() {
    return SpecificationChoices.pick(2) == 1;
  }
}
