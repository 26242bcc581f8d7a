package org.heddle.testbed.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.testbed.check.BadInputException;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** The dynamic tests must be able to fail. The example project shows them passing. */
class VerifyFromJUnitIT {
  /** Right on one thread only. */
  public static final class Counter {
    private volatile int count;

    public int incrementAndGet() {
      int next = count + 1;
      count = next;
      return next;
    }
  }

  private record Ticket(int number) implements Comparable<Ticket> {
    @Override
    public int compareTo(Ticket other) {
      return Integer.compare(number, other.number);
    }
  }

  @Test
  void aCustomClassIsComparedWithItsSpecification() throws Throwable {
    List<DynamicTest> tests =
        Verify.custom(Counter::new, AtomicInteger::new).call("incrementAndGet").tests().toList();
    assertEquals(
        List.of("Counter.sequential", "Counter.linearizable", "Counter.linearizable-as-it-grows"),
        tests.stream().map(DynamicTest::getDisplayName).toList());
    tests.get(0).getExecutable().execute();
    String report = assertThrows(AssertionError.class, tests.get(1).getExecutable()).getMessage();
    assertTrue(report.contains("int next = count + 1;"), report);
    assertThrows(TestAbortedException.class, tests.get(2).getExecutable());
  }

  @Test
  void aFactoryIsGivenTheUsersElementsAndAScenarioCanBeWrittenOut() {
    Replay race =
        Verify.sized(PriorityQueue<Ticket>::new)
            .elements(Ticket::new)
            .replay("linearizable")
            .before("offer(2)", "offer(1)")
            .thread("poll()")
            .thread("poll()");
    String report = assertThrows(AssertionError.class, race::assertHolds).getMessage();
    assertTrue(report.contains("not-linearizable") && report.contains("Ticket#1"), report);
  }

  @Test
  void badInputNamesItsCause() {
    Object captured = new Object();
    assertRefused(
        "only what is Serializable", Verify.factory(() -> new ArrayDeque<>(List.of(captured))));
    assertRefused("name the calls", Verify.custom(Counter::new, AtomicInteger::new));
    assertRefused(
        "has no one method decrement",
        Verify.custom(Counter::new, AtomicInteger::new).call("decrement"));
  }

  private static void assertRefused(String cause, Verify verify) {
    String message = assertThrows(BadInputException.class, verify::run).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
