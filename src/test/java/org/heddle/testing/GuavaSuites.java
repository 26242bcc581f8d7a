package org.heddle.testing;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;

/** Runs Guava's JUnit 3 suites from a JUnit 5 {@code @TestFactory}. */
public final class GuavaSuites {
  private GuavaSuites() {}

  /**
   * One dynamic test for each tester class. It runs all that class's cases and names each failure.
   */
  public static Stream<DynamicTest> dynamicTests(Test suite) {
    assertNotEquals(0, suite.countTestCases(), "The suite is empty");
    Map<String, List<Test>> byTester = new TreeMap<>();
    collect(suite, byTester);
    return byTester.entrySet().stream()
        .map(tester -> DynamicTest.dynamicTest(tester.getKey(), () -> run(tester.getValue())));
  }

  private static void collect(Test test, Map<String, List<Test>> byTester) {
    if (test instanceof TestSuite suite) {
      Collections.list(suite.tests()).forEach(child -> collect(child, byTester));
    } else {
      byTester.computeIfAbsent(test.getClass().getSimpleName(), k -> new ArrayList<>()).add(test);
    }
  }

  private static void run(List<Test> cases) {
    var result = new TestResult();
    cases.forEach(test -> test.run(result));
    List<TestFailure> failures = Collections.list(result.errors());
    failures.addAll(Collections.list(result.failures()));
    if (!failures.isEmpty()) {
      var message = new StringBuilder(failures.size() + " of " + cases.size() + " cases failed:");
      failures.forEach(f -> message.append("\n" + f.failedTest() + ": " + f.thrownException()));
      throw new AssertionError(message.toString(), failures.get(0).thrownException());
    }
  }
}
