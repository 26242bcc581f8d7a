package org.heddle.collection;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.testers.CollectionAddAllTester;
import com.google.common.collect.testing.testers.CollectionAddTester;
import com.google.common.collect.testing.testers.CollectionSpliteratorTester;
import com.google.common.collect.testing.testers.ListListIteratorTester;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testing.GuavaSuites;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Guava's conformance suites for the map, the list, the sets and their views. */
class CollectionSuitesTest {
  /** A copy-on-write spliterator is IMMUTABLE though its source is not, as the JDK's is. */
  private static final List<Method> MUTABLE_SPLITERATOR =
      List.of(
          CollectionSpliteratorTester.getSpliteratorNotImmutableCollectionAllowsAddMethod(),
          CollectionSpliteratorTester.getSpliteratorNotImmutableCollectionAllowsRemoveMethod());

  @TestFactory
  Stream<DynamicTest> map() {
    return mapSuite(ConcurrentHashMap::new);
  }

  @TestFactory
  Stream<DynamicTest> mapThatResizesAndMakesTrees() {
    return mapSuite(() -> new ConcurrentHashMap<>(1, 1, 2, 1, 1));
  }

  @TestFactory
  Stream<DynamicTest> keySet() {
    return GuavaSuites.dynamicTests(
        setSuite(ConcurrentHashMap::newKeySet)
            .withFeatures(CollectionFeature.GENERAL_PURPOSE)
            .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> copyOnWriteSet() {
    return GuavaSuites.dynamicTests(
        setSuite(CopyOnWriteArraySet::new)
            .withFeatures(
                CollectionFeature.SUPPORTS_ADD,
                CollectionFeature.SUPPORTS_REMOVE,
                CollectionFeature.ALLOWS_NULL_VALUES,
                CollectionFeature.KNOWN_ORDER)
            .suppressing(MUTABLE_SPLITERATOR)
            .suppressing(orderedSpliterator())
            .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> list() {
    return GuavaSuites.dynamicTests(
        listSuite(CopyOnWriteArrayList::new)
            .withFeatures(CollectionFeature.SERIALIZABLE)
            .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> subList() {
    return listViewSuite(
        () -> new CopyOnWriteArrayList<>(List.of("x", "y", "z")).subList(1, 3).subList(1, 1));
  }

  @TestFactory
  Stream<DynamicTest> reversedList() {
    return listViewSuite(() -> new CopyOnWriteArrayList<String>().reversed());
  }

  /** The set's spliterator does not report ORDERED, as the JDK's does not. */
  private static Method orderedSpliterator() {
    try {
      return CollectionSpliteratorTester.class.getMethod("testSpliteratorKnownOrder");
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Guava renamed a tester", e);
    }
  }

  private static Stream<DynamicTest> mapSuite(Supplier<Map<String, String>> factory) {
    var generator =
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            Map<String, String> map = factory.get();
            Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            return map;
          }
        };
    return GuavaSuites.dynamicTests(
        ConcurrentMapTestSuiteBuilder.using(generator)
            .named("map")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            // The entry set supports add, as the JDK's does. ConcurrentHashMapTest covers the
            // views' add.
            .suppressing(
                CollectionAddTester.getAddUnsupportedNotPresentMethod(),
                CollectionAddAllTester.getAddAllUnsupportedNonePresentMethod(),
                CollectionAddAllTester.getAddAllUnsupportedSomePresentMethod())
            .createTestSuite());
  }

  private static SetTestSuiteBuilder<String> setSuite(Supplier<Set<String>> factory) {
    var generator =
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            return filled(factory.get(), elements);
          }
        };
    return SetTestSuiteBuilder.using(generator)
        .named("set")
        .withFeatures(CollectionFeature.SERIALIZABLE, CollectionSize.ANY);
  }

  private static Stream<DynamicTest> listViewSuite(Supplier<List<String>> factory) {
    return GuavaSuites.dynamicTests(listSuite(factory).createTestSuite());
  }

  private static ListTestSuiteBuilder<String> listSuite(Supplier<List<String>> factory) {
    var generator =
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            return filled(factory.get(), elements);
          }
        };
    return ListTestSuiteBuilder.using(generator)
        .named("list")
        .withFeatures(
            ListFeature.SUPPORTS_ADD_WITH_INDEX,
            ListFeature.SUPPORTS_REMOVE_WITH_INDEX,
            ListFeature.SUPPORTS_SET,
            CollectionFeature.ALLOWS_NULL_VALUES,
            CollectionSize.ANY)
        .suppressing(MUTABLE_SPLITERATOR)
        .suppressing(
            ListListIteratorTester
                .getListIteratorFullyModifiableMethod()); // Snapshots are read-only.
  }

  private static <C extends Collection<String>> C filled(C collection, String[] elements) {
    Collections.addAll(collection, elements);
    return collection;
  }
}
