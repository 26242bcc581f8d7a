package org.heddle.executor;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestCollectionGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testing.GuavaSuites;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TimetableTest {
  private static final ScheduledThreadPoolExecutor OWNER = new ScheduledThreadPoolExecutor(0);

  private final Timetable timetable = new Timetable();

  private static ScheduledTask<Integer> task(int days) {
    return new ScheduledTask<>(OWNER, () -> days, DAYS.toNanos(days), null, 0);
  }

  @TestFactory
  Stream<DynamicTest> meetsTheCollectionContract() {
    List<Runnable> samples = IntStream.range(0, 5).<Runnable>mapToObj(TimetableTest::task).toList();
    TestCollectionGenerator<Runnable> generator =
        new TestCollectionGenerator<>() {
          @Override
          public SampleElements<Runnable> samples() {
            return new SampleElements<>(
                samples.get(0), samples.get(1), samples.get(2), samples.get(3), samples.get(4));
          }

          @Override
          public Collection<Runnable> create(Object... elements) {
            Timetable made = new Timetable();
            Arrays.stream(elements).forEach(element -> made.add((Runnable) element));
            return made;
          }

          @Override
          public Runnable[] createArray(int length) {
            return new Runnable[length];
          }

          @Override
          public Iterable<Runnable> order(List<Runnable> inserted) {
            return inserted;
          }
        };
    return GuavaSuites.dynamicTests(
        CollectionTestSuiteBuilder.using(generator)
            .named("Timetable")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @Test
  void theEarliestIsFirstThroughRandomAddsAndRemovals() {
    Random random = new Random(1);
    List<ScheduledTask<Integer>> present = new ArrayList<>();
    for (int step = 0; step < 3_000; step++) {
      if (present.isEmpty() || random.nextInt(100) < (step < 1_000 ? 65 : 40)) {
        ScheduledTask<Integer> task = task(random.nextInt(1_000));
        present.add(task);
        timetable.add(task);
      } else {
        Runnable task = present.remove(random.nextInt(present.size()));
        assertTrue(timetable.remove(task));
        assertFalse(timetable.contains(task));
      }
      assertEquals(present.size(), timetable.size());
      assertSame(present.isEmpty() ? null : Collections.min(present), timetable.peek());
    }
  }

  @Test
  void onlyDueTasksAreReleased() throws Exception {
    Runnable due = task(0);
    timetable.put(task(1));
    timetable.offer(due, 1, DAYS);
    List<Runnable> drained = new ArrayList<>();
    assertThrows(UnsupportedOperationException.class, () -> timetable.drainTo(List.of()));
    assertThrows(IllegalArgumentException.class, () -> timetable.drainTo(timetable));
    assertEquals(0, timetable.drainTo(drained, 0));
    assertEquals(1, timetable.drainTo(drained));
    assertEquals(List.of(due), drained);
    assertNull(timetable.poll());
    assertNull(timetable.poll(1, MILLISECONDS));
    assertEquals(1, timetable.size());
  }

  @Test
  void theNextTakerTakesOverFromAnInterruptedWatcher() throws Exception {
    var watcher = Threads.start(() -> assertThrows(InterruptedException.class, timetable::take));
    watcher.awaitBlocked();
    var next = Threads.call(timetable::take).awaitBlocked();
    assertNull(timetable.poll(1, MILLISECONDS));
    watcher.interrupt();
    watcher.join();
    Runnable due = task(0);
    timetable.add(due);
    assertSame(due, next.join());
  }
}
