package org.heddle.stress;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A way to use a variable of type {@code V} as a flag, so that one test serves every atomic class.
 *
 * @param lowered makes a variable whose flag is not raised
 */
public record Flag<V>(Supplier<V> lowered, Consumer<V> raise, Predicate<V> isRaised) {
  /** The same variable, written and read by other methods. */
  public Flag<V> through(Consumer<V> otherRaise, Predicate<V> otherIsRaised) {
    return new Flag<>(lowered, otherRaise, otherIsRaised);
  }

  Instance<V> newInstance() {
    return new Instance<>(this, lowered.get());
  }

  /** One variable, used as a flag. */
  record Instance<V>(Flag<V> flag, V variable) {
    void raise() {
      flag.raise.accept(variable);
    }

    boolean isRaised() {
      return flag.isRaised.test(variable);
    }
  }
}
