package org.heddle.queue;

import java.lang.reflect.Field;

/** Lets a queue keep its working parts in final fields that are no part of its serial form. */
final class FinalFields {
  private FinalFields() {}

  /** Sets a final field of an object that is being deserialized. */
  static <T> void restore(Class<T> declarer, T object, String name, Object value) {
    try {
      Field field = declarer.getDeclaredField(name);
      field.setAccessible(true);
      field.set(object, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot restore " + declarer.getName() + "." + name, e);
    }
  }
}
