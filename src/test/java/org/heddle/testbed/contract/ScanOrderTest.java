package org.heddle.testbed.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each traversal runs from {1, 2, 4, 5}, beside the insertion of 3 and the removal of 2. */
class ScanOrderTest {
  private static final DataType<NavigableSet<Object>> TYPE = DataType.navigableSet();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          iterate                   | 1 2 3 4 5 |
          iterate                   | 1 4 5     |
          iterate descending        | 5 4 3 1   |
          headSet(4, false).iterate | 1 3       |
          iterate                   | 1 4 3 5   | gives 3 after 4
          iterate descending        | 1 4 5     | gives 4 after 1
          iterate                   | 1 4 4 5   | gives 4 twice
          iterate                   | 1 2 5     | misses 4, which is there throughout
          headSet(4, false).iterate | 1 4       | gives 4, which is never in its range
          """)
  void aTraversalIsJudgedByItsOrderAndRange(String scan, String seen, String fault) {
    Scenario.HistoryCondition<?> condition =
        (Scenario.HistoryCondition<?>)
            judged(scan, "remove(2)").orElseThrow().expectations().get(0).condition();
    History history = new History();
    history.add(1, 0, scan, Stream.of(seen.split(" ", -1)).map(Integer::valueOf).toList(), 0, 1);
    assertEquals(fault == null, condition.holds(history));
    assertEquals(fault == null ? "" : scan + " " + fault, condition.detail());
  }

  @Test
  void whatItCannotJudgeIsNoScenario() {
    assertTrue(judged("first()", "remove(2)").isEmpty());
    assertTrue(judged("iterate", "pollFirst()").isEmpty());
    assertTrue(judged("subSet(4, 1).iterate", "remove(2)").isEmpty());
  }

  private static Optional<Scenario<NavigableSet<Object>>> judged(String scan, String removal) {
    return ScanOrder.expectedOf(
        Scenario.<NavigableSet<Object>>of("", TreeSet::new)
            .before(calls("add(1)", "add(2)", "add(4)", "add(5)"))
            .thread(Scenario.Role.ORDINARY, calls(scan))
            .thread(Scenario.Role.ORDINARY, calls("add(3)", removal)),
        TreeSet::new);
  }

  private static List<Op<? super NavigableSet<Object>>> calls(String... texts) {
    return Stream.of(texts)
        .<Op<? super NavigableSet<Object>>>map(
            text ->
                TYPE.operations().stream()
                    .flatMap(operation -> operation.parse(Elements.NUMBERS, text).stream())
                    .findFirst()
                    .orElseThrow())
        .toList();
  }
}
