package org.heddle.testbed.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Elements;
import org.heddle.testbed.workload.Operation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every method of each interface is called by some operation. Those that later JDKs add are listed
 * in a verdict as not checked.
 */
class DataTypeTest {
  private static final Set<String> SINCE_JAVA_21 =
      Set.of(
          "reversed()",
          "NavigableMap.putFirst(Object, Object)",
          "NavigableMap.putLast(Object, Object)",
          "NavigableMap.sequencedEntrySet()",
          "NavigableMap.sequencedKeySet()",
          "NavigableMap.sequencedValues()",
          "NavigableSet.addFirst(Object)",
          "NavigableSet.addLast(Object)",
          "NavigableSet.getFirst()",
          "NavigableSet.getLast()",
          "NavigableSet.removeFirst()",
          "NavigableSet.removeLast()",
          "List.addFirst(Object)",
          "List.addLast(Object)",
          "List.getFirst()",
          "List.getLast()",
          "List.removeFirst()",
          "List.removeLast()");

  static Stream<Arguments> types() {
    // Only sets, lists and maps promise anything of equality. A transfer needs a second thread.
    Set<String> equality = Set.of("equals(Object)", "hashCode()");
    return Stream.of(
        Arguments.of(Queue.class, DataType.queue(Queue.class, true), equality),
        Arguments.of(BlockingQueue.class, DataType.queue(BlockingQueue.class, false), equality),
        Arguments.of(
            TransferQueue.class,
            DataType.queue(TransferQueue.class, true),
            Set.of("equals(Object)", "hashCode()", "transfer(Object)")),
        Arguments.of(Deque.class, DataType.deque(false), equality),
        Arguments.of(BlockingDeque.class, DataType.deque(true), equality),
        Arguments.of(Map.class, DataType.map(), Set.of()),
        Arguments.of(Set.class, DataType.set(), Set.of()),
        Arguments.of(NavigableMap.class, DataType.navigableMap(), Set.of()),
        Arguments.of(NavigableSet.class, DataType.navigableSet(), Set.of()),
        Arguments.of(List.class, DataType.list(), Set.of()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("types")
  <T> void everyMethodIsCalled(Class<T> face, DataType<T> type, Set<String> exceptions)
      throws Exception {
    Set<String> uncalled = new TreeSet<>();
    Stream.of(face.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .map(DataTypeTest::signatureOf)
        .forEach(uncalled::add);
    uncalled.removeIf(
        method ->
            SINCE_JAVA_21.contains(method)
                || SINCE_JAVA_21.contains(face.getSimpleName() + "." + method));
    for (Operation<? super T> operation : type.operations()) {
      T model =
          type.model()
              .make(0, 8, new ModelQueue.Rules((newer, older) -> false, false, false), null);
      type.operations().get(0).with(Elements.NUMBERS, 1).body().apply(model);
      Object recording =
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {face},
              (proxy, method, arguments) -> {
                uncalled.remove(signatureOf(method));
                try {
                  return method.invoke(model, arguments);
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
      try {
        operation.with(Elements.NUMBERS, 1).body().apply(face.cast(recording));
      } catch (NoSuchElementException | IllegalArgumentException e) {
        assertTrue(
            operation.parameters().contains(Operation.Parameter.BOUND), operation + ": " + e);
      }
    }
    assertEquals(exceptions, uncalled);
  }

  /** Saved tests name their calls, so each name must lead back to a call of that name. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          queue | offer(7); poll(); peek(); add(7); poll all; remove(7); contains(7); size(); isEmpty(); clear()
          queue | iterate and sort; toArray() and sort; addAll([7]); removeAll([7])
          deque | addLast(7); addFirst(7); offerFirst(7); offerLast(7); pollFirst(); pollLast(); peekFirst(); peekLast()
          deque | offer(7); poll(); removeLastOccurrence(7); poll all from both ends; poll all; iterate and sort; toArray() and sort
          map   | put(1, 65); remove(1); get(1); putIfAbsent(1, 65); replace(1, 65); remove(1, 1); replace(1, 1, 65)
          map   | computeIfAbsent(1, 65); computeIfPresent(1, double); compute(1, toggle); merge(1, 10, sum); containsKey(1)
          map   | size(); isEmpty(); iterate and sort; containsValue(1); clear(); get each of [1, 65, 129]
          set   | add(1); remove(1); contains(1); contains which of [1, 65]; addAll([129]); removeAll([1]); iterate and sort
          navigable-map | put(1, 65); get each of [1, 65]; iterate and sort; firstKey(); lowerEntry(5); pollLastEntry(); keySet().iterate
          navigable-map | subMap(1, true, 5, false).put(2, 7); descendingMap().headMap(3, true).higherKey(4); descendingKeySet().pollFirst()
          navigable-set | add(1); forEach and sort; last(); ceiling(2); pollFirst(); iterate descending; headSet(4).first(); tailSet(2, false).add(3)
          list  | add(7); remove(index 0); get(0); get(1); set(0, 7); add(1, 7); indexOf(7); get each; remove(7); toArray() and sort
          """)
  void aCallThatASavedTestNamesIsStillKnown(String contract, String calls) {
    DataType<?> type =
        Stream.of(
                DataType.queue(Queue.class, true),
                DataType.deque(false),
                DataType.map(),
                DataType.set(),
                DataType.navigableMap(),
                DataType.navigableSet(),
                DataType.list())
            .filter(each -> each.name().equals(contract))
            .findFirst()
            .orElseThrow();
    for (String call : calls.split("; ", -1)) {
      assertEquals(
          Optional.of(call),
          type.operations().stream()
              .flatMap(operation -> operation.parse(Elements.NUMBERS, call).stream())
              .map(Op::name)
              .findFirst());
    }
  }

  private static String signatureOf(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }
}
