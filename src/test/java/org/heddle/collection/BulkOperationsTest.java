package org.heddle.collection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every bulk operation, found by reflection and compared with the JDK's. */
class BulkOperationsTest {
  @TestFactory
  Stream<DynamicTest> eachAgreesWithTheJdk() {
    List<Method> operations =
        Arrays.stream(java.util.concurrent.ConcurrentHashMap.class.getMethods())
            .filter(
                m ->
                    m.getName().matches("(forEach|search|reduce).*")
                        && m.getParameterTypes()[0] == long.class)
            .toList();
    assertEquals(31, operations.size());
    return operations.stream()
        .map(
            m ->
                DynamicTest.dynamicTest(
                    m.getName() + "/" + m.getParameterCount(), () -> compare(m)));
  }

  @Test
  void aSearchStopsAtItsFirstAnswer() {
    var map = new ConcurrentHashMap<Integer, Integer>();
    IntStream.range(0, 100).forEach(key -> map.put(key, key));
    List<Integer> tested = new ArrayList<>();
    Integer answer = map.searchKeys(Long.MAX_VALUE, key -> tested.add(key) ? key : null);
    assertEquals(List.of(answer), tested);
  }

  private static void compare(Method theirs) throws Exception {
    Method ours = ConcurrentHashMap.class.getMethod(theirs.getName(), theirs.getParameterTypes());
    for (int size : new int[] {0, 1, 200}) {
      var jdk = new java.util.concurrent.ConcurrentHashMap<Integer, Integer>();
      IntStream.range(0, size).forEach(key -> jdk.put(key, 1000 + key));
      List<Object> expected = run(theirs, jdk, Long.MAX_VALUE);
      for (long threshold : new long[] {0, 1, 30, Long.MAX_VALUE}) {
        assertEquals(expected, run(ours, new ConcurrentHashMap<>(jdk), threshold));
      }
    }
    for (int i = 1; i < ours.getParameterCount(); i++) {
      if (ours.getParameterTypes()[i].isInterface()) {
        Object[] arguments = arguments(ours, 1, new ArrayList<>());
        arguments[i] = null;
        var thrown =
            assertThrows(
                InvocationTargetException.class,
                () -> ours.invoke(new ConcurrentHashMap<>(), arguments));
        assertEquals(NullPointerException.class, thrown.getCause().getClass());
      }
    }
  }

  /** Returns the operation's result, and what it passed to its consumer. */
  private static List<Object> run(Method operation, Object map, long threshold) throws Exception {
    List<Integer> consumed = Collections.synchronizedList(new ArrayList<>());
    Object result = operation.invoke(map, arguments(operation, threshold, consumed));
    Collections.sort(consumed);
    return Arrays.asList(result, consumed);
  }

  private static Object[] arguments(Method operation, long threshold, List<Integer> consumed) {
    Class<?>[] types = operation.getParameterTypes();
    Object[] arguments = new Object[types.length];
    arguments[0] = threshold;
    for (int i = 1; i < types.length; i++) {
      boolean reducer = operation.getName().startsWith("reduce") && i == types.length - 1;
      boolean search = operation.getName().startsWith("search");
      arguments[i] =
          types[i].isPrimitive()
              ? (Object) 0
              : Proxy.newProxyInstance(
                  BulkOperationsTest.class.getClassLoader(),
                  new Class<?>[] {types[i]},
                  (proxy, method, in) -> {
                    if (method.getReturnType() == void.class) {
                      return consumed.add(weigh(in));
                    }
                    return reducer
                        ? sum(in[0], in[1])
                        : transform(method.getReturnType(), weigh(in), search);
                  });
    }
    return arguments;
  }

  private static Object transform(Class<?> type, int weight, boolean search) {
    if (type == double.class) {
      return weight / 4.0;
    } else if (type == long.class) {
      return (long) weight << 32;
    } else if (type == int.class) {
      return -weight;
    }
    // Fewer than 211 weights in even steps hold at most one with a given remainder.
    return (search ? weight % 211 == 100 : weight % 5 != 0) ? weight : null;
  }

  private static Object sum(Object a, Object b) {
    if (a instanceof Map.Entry<?, ?> x && b instanceof Map.Entry<?, ?> y) {
      return Map.entry(sum(x.getKey(), y.getKey()), sum(x.getValue(), y.getValue()));
    } else if (a instanceof Double x) {
      return x + (Double) b;
    } else if (a instanceof Long x) {
      return x + (Long) b;
    }
    return (Integer) a + (Integer) b;
  }

  /** Turns a key, a value, an entry or a pair into a number that tells them apart. */
  private static int weigh(Object... parts) {
    if (parts[0] instanceof Map.Entry<?, ?> entry) {
      return weigh(entry.getKey(), entry.getValue());
    }
    return (Integer) parts[0] + (parts.length == 2 ? 2 * (Integer) parts[1] : 0);
  }
}
