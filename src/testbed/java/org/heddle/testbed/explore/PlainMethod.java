package org.heddle.testbed.explore;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.heddle.testbed.explorer.body.TestBody;
import org.jspecify.annotations.Nullable;

/** A program's {@code main}, or a static method without parameters, as a test. */
record PlainMethod(Class<?> type, Method method) implements TestBody {
  PlainMethod {
    method.setAccessible(true);
  }

  @Override
  public String name() {
    return method.getName();
  }

  @Override
  public @Nullable String run() throws ReflectiveOperationException {
    Object instance = null;
    if (!Modifier.isStatic(method.getModifiers())) {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      instance = constructor.newInstance();
    }
    Object[] arguments =
        method.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]};
    Object result = method.invoke(instance, arguments);
    if (method.getReturnType() == void.class) {
      return null;
    }
    if (result == null || !result.getClass().isArray()) {
      return String.valueOf(result);
    }
    String inBrackets = Arrays.deepToString(new Object[] {result});
    return inBrackets.substring(1, inBrackets.length() - 1);
  }
}
