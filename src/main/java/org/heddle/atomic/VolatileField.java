package org.heddle.atomic;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The field behind an updater. It is a record because the compiler folds a constant record's
 * components: see {@link HiddenCopy}.
 *
 * @param holder the class that declares the field
 * @param receiver the class that targets must have: the holder, or a subclass in another package
 *     that has only protected access
 */
record VolatileField(VarHandle handle, Class<?> type, Class<?> holder, Class<?> receiver) {
  /** Returns the handle, if it may be used on this target. */
  VarHandle handleFor(@Nullable Object target) {
    if (!receiver.isInstance(target)) {
      throw refusalOf(target);
    }
    return handle;
  }

  private RuntimeException refusalOf(@Nullable Object target) {
    String problem =
        "The target must be an instance of "
            + receiver.getName()
            + ", but is "
            + (target == null ? "null" : "one of " + target.getClass().getName());
    if (receiver == holder) {
      return new ClassCastException(problem);
    }
    return target == null
        ? new NullPointerException(problem)
        : new RuntimeException(
            new IllegalAccessException(
                problem + ": the field is protected in " + holder.getName()));
  }
}
