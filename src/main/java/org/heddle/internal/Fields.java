package org.heddle.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;

/** Reflective access to the library's own fields. */
public final class Fields {
  private Fields() {}

  /** Returns a handle on a field of the class that made {@code lookup}. */
  public static VarHandle handle(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No field " + name + " in " + lookup.lookupClass(), e);
    }
  }

  /** Fills in a final transient field of an object that is being deserialized. */
  public static <T> void restore(Class<T> declarer, T target, String name, Object value) {
    try {
      Field field = declarer.getDeclaredField(name);
      field.setAccessible(true);
      field.set(target, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot restore field " + name, e);
    }
  }
}
