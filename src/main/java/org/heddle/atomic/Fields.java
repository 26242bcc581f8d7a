package org.heddle.atomic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds handles for static initializers, which cannot throw checked exceptions. */
final class Fields {
  private Fields() {}

  /** Returns a handle on a field of the class that made the lookup. */
  static VarHandle handle(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No field " + name + " in " + lookup.lookupClass(), e);
    }
  }
}
