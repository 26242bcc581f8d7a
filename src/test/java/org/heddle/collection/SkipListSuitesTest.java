package org.heddle.collection;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.testers.MapEntrySetTester;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.heddle.testing.GuavaSuites;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Guava's conformance suites for the skip lists, with their ranges and descending views. Only the
 * set's also runs on deserialized copies, which hold a map and would double the time of its suite.
 */
class SkipListSuitesTest {
  @TestFactory
  Stream<DynamicTest> map() throws NoSuchMethodException {
    var generator =
        new TestStringSortedMapGenerator() {
          @Override
          protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
            SortedMap<String, String> map =
                new ConcurrentSkipListMap<String, String>(null, key -> key.hashCode() & 3);
            Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            return map;
          }
        };
    return GuavaSuites.dynamicTests(
        ConcurrentNavigableMapTestSuiteBuilder.using(generator)
            .named("map")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionSize.ANY)
            // Entries are immutable copies, as the JDK's are.
            .suppressing(
                MapEntrySetTester.getSetValueMethod(),
                MapEntrySetTester.class.getMethod("testIteratorSetValueAndRemove"),
                MapEntrySetTester.getSetValueWithNullValuesAbsentMethod(),
                MapEntrySetTester.getSetValueWithNullValuesPresentMethod())
            .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> set() {
    var generator =
        new TestStringSortedSetGenerator() {
          @Override
          protected SortedSet<String> create(String[] elements) {
            return new ConcurrentSkipListSet<>(Arrays.asList(elements));
          }
        };
    return GuavaSuites.dynamicTests(
        NavigableSetTestSuiteBuilder.using(generator)
            .named("set")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }
}
