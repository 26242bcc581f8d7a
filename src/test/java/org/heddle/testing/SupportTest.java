package org.heddle.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** The shared support fails when it should, so that the tests built on it can. */
class SupportTest {
  @Test
  void aDifferentResultExceptionOrStateFails() {
    assertDiffer(
        List.of(1), List.of(2), Call.of("get", list -> list.get(0)), list -> "", "Last outcome");
    assertDiffer(
        List.of(),
        new ArrayList<>(),
        Call.ofVoid("remove", l -> l.remove(0)),
        list -> "",
        "Last outcome");
    assertDiffer(List.of(1), List.of(2), Call.of("size", List::size), List::toArray, "State after");
  }

  private static void assertDiffer(
      List<Integer> first,
      List<Integer> second,
      Call<List<Integer>> call,
      Call.Body<List<Integer>> state,
      String message) {
    var failure =
        assertThrows(
            AssertionError.class,
            () -> Differential.assertAlike(first, second, List.of(call), state));
    assertTrue(failure.getMessage().contains(message), failure.getMessage());
  }

  @Test
  void aMisspeltMethodIsNotAnOutcome() {
    assertDiffer(List.of(), List.of(), Call.method("sise"), list -> "", "has 0 methods sise");
  }

  @Test
  void everyThreadsFailureIsReported() {
    var cause = new IOException();
    Threads.Task failing =
        () -> {
          throw cause;
        };
    var failure =
        assertThrows(AssertionError.class, () -> Threads.runTogether(failing, () -> {}, failing));
    assertSame(cause, failure.getCause());
    assertEquals(1, failure.getSuppressed().length);
  }

  @Test
  void waitsEndWithTheirConditionOrFail() {
    var latch = new CountDownLatch(1);
    var waiter = Threads.start(latch::await).awaitBlocked();
    latch.countDown();
    waiter.join();
    assertThrows(AssertionError.class, waiter::awaitBlocked);
    assertThrows(AssertionError.class, () -> Threads.await("never", Duration.ZERO, () -> false));
  }

  @Test
  void aFailingOrEmptyGuavaSuiteFails() {
    var immutableLists =
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            return List.of(elements);
          }
        };
    TestSuite suite =
        ListTestSuiteBuilder.using(immutableLists)
            .named("immutable")
            .withFeatures(ListFeature.GENERAL_PURPOSE, CollectionSize.ONE)
            .createTestSuite();
    DynamicTest add =
        GuavaSuites.dynamicTests(suite)
            .filter(test -> test.getDisplayName().equals("CollectionAddTester"))
            .findFirst()
            .orElseThrow();
    var failure = assertThrows(AssertionError.class, add.getExecutable());
    assertTrue(failure.getMessage().contains("testAdd_supportedNotPresent"), failure.getMessage());
    assertThrows(AssertionError.class, () -> GuavaSuites.dynamicTests(new TestSuite()));
  }
}
