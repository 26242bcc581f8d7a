package org.heddle.queue;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;

/** Finds what a structure keeps alive by following its fields, with no help from the collector. */
final class Reachable {
  private Reachable() {}

  /** The root and all it reaches. Only the fields of Heddle's own classes are followed. */
  static Set<Object> from(Object root) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>();
    pending.add(root);
    while (!pending.isEmpty()) {
      Object object = pending.remove();
      if (seen.add(object) && object.getClass().getName().startsWith("org.heddle.")) {
        for (Field field : object.getClass().getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
            Object value = read(field, object);
            if (value != null) {
              pending.add(value);
            }
          }
        }
      }
    }
    return seen;
  }

  private static Object read(Field field, Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + field, e);
    }
  }
}
