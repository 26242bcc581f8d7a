package org.heddle.queue;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.testers.CollectionAddAllTester;
import com.google.common.collect.testing.testers.CollectionAddTester;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.heddle.testing.GuavaSuites;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class BlockingQueueGuavaTest {
  @TestFactory
  Stream<DynamicContainer> collectionSuites() {
    return Stream.of(BlockingKind.values())
        .map(kind -> DynamicContainer.dynamicContainer(kind.name(), suite(kind)));
  }

  private static Stream<DynamicTest> suite(BlockingKind kind) {
    var builder =
        QueueTestSuiteBuilder.using(new Generator(kind))
            .named(kind.name())
            .withFeatures(CollectionFeature.ALLOWS_NULL_QUERIES, CollectionFeature.SUPPORTS_REMOVE);
    if (kind.isHandOff()) {
      // Its add fails as a full queue's does, and Guava knows only unsupported adds.
      builder
          .withFeatures(CollectionSize.ZERO)
          .suppressing(CollectionAddTester.class.getMethods())
          .suppressing(CollectionAddAllTester.class.getMethods());
    } else {
      builder.withFeatures(CollectionSize.ANY, CollectionFeature.GENERAL_PURPOSE);
    }
    if (!kind.isHeap() && !kind.isHandOff()) {
      builder.withFeatures(CollectionFeature.KNOWN_ORDER);
    }
    return GuavaSuites.dynamicTests(builder.createTestSuite());
  }

  private record Generator(BlockingKind kind) implements TestQueueGenerator<Parcel> {
    @Override
    public SampleElements<Parcel> samples() {
      return new SampleElements<>(
          new Parcel(1), new Parcel(0), new Parcel(2), new Parcel(3), new Parcel(4));
    }

    @Override
    public Queue<Parcel> create(Object... elements) {
      Queue<Parcel> queue = kind.create(50);
      Stream.of(elements).forEach(element -> queue.add((Parcel) element));
      return queue;
    }

    @Override
    public Parcel[] createArray(int length) {
      return new Parcel[length];
    }

    @Override
    public Iterable<Parcel> order(List<Parcel> insertionOrder) {
      return insertionOrder;
    }
  }
}
