package org.heddle.testbed.plain;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.heddle.testbed.explorer.hook.Hooks;

/**
 * Finds what an object keeps alive, by following fields. It does not ask the collector, so it gives
 * the same answer every time. It does not look inside threads, classes or weak references, nor
 * inside any class of the JDK's outside {@code java.util}. A scenario may use it too.
 */
public final class Heap {
  private Heap() {}

  /** The number of objects that can be reached from the root, itself included. */
  public static int count(Object root) {
    return reachableFrom(root).size();
  }

  /** Whether the target can be reached from the root. */
  public static boolean retains(Object root, Object target) {
    return reachableFrom(root).contains(target);
  }

  private static Set<Object> reachableFrom(Object root) {
    boolean wasOn = Hooks.suspend();
    try {
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      Deque<Object> pending = new ArrayDeque<>(List.of(root));
      while (!pending.isEmpty()) {
        Object next = pending.pop();
        if (seen.add(next)) {
          addReferents(next, pending);
        }
      }
      return seen;
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot follow a field", e);
    } finally {
      Hooks.resume(wasOn);
    }
  }

  private static void addReferents(Object object, Deque<Object> pending)
      throws IllegalAccessException {
    if (object instanceof Object[] elements) {
      Arrays.stream(elements).filter(Objects::nonNull).forEach(pending::add);
    }
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getClassLoader() == null && !type.getName().startsWith("java.util.")) {
        return;
      }
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          boolean unused = field.trySetAccessible();
          Object value = field.get(object);
          if (value != null) {
            pending.add(value);
          }
        }
      }
    }
  }
}
