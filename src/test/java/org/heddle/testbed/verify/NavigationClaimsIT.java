package org.heddle.testbed.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the claims of the navigable contracts find unaided, and what they pass. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class NavigationClaimsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LOWER_NEVER_LOOKS_BACK | navigation-linearizable | one call against two updates
          LOWER_MISSES_A_MARK    | navigation-linearizable | two updates that overlap
          POLL_IGNORES_A_RIVAL   | polls-take-once         | T2:     pollFirst()
          DESCENDS_BY_POSITION   | iterates-in-order       | iterate descending gives
          """)
  void aFaultIsFound(String fault, String claim, String text) throws IOException {
    assertGives(Outcome.UNEXPECTED, text, chain("Fault." + fault), claim);
  }

  @Test
  void theUsualPollTakesOnceButIsNotLinearizable() throws IOException {
    Verify chain = chain("").threads(2);
    assertGives(Outcome.AS_EXPECTED, "of one call against two", chain, "polls-take-once");
    assertGives(Outcome.UNEXPECTED, "--poll-may-miss", chain, "polls-linearizable");
  }

  @Test
  void aTraversalCanBeReplayed() throws IOException {
    Replay replay =
        chain("Fault.DESCENDS_BY_POSITION")
            .replay("iterates-in-order")
            .before("add(2)", "add(3)")
            .thread("iterate descending")
            .thread("remove(2)");
    String report = assertThrows(AssertionError.class, replay::assertHolds).getMessage();
    assertTrue(report.contains("gives 3 twice"), report);
  }

  @Test
  void theJdksMapGivesAnEntryThatWasNeverTheAnswer() {
    assertGives(
        Outcome.UNEXPECTED,
        "Entry(",
        Verify.of(ConcurrentSkipListMap.class).memory(MemoryModel.SC),
        "navigation-linearizable");
  }

  /** Its order is descending and takes some keys for equal, and its iterators fail fast. */
  @Test
  void aLockedTreeWithItsOwnOrderHoldsAndEveryMethodIsCalled() {
    Verification verification =
        Verify.factory(
                () ->
                    Collections.synchronizedNavigableMap(
                        new TreeMap<Integer, Integer>(Comparator.comparingInt(key -> -(key / 2)))))
            .threads(2)
            .callsPerThread(1)
            .memory(MemoryModel.SC)
            .run();
    assertEquals(List.of(Contract.NAVIGABLE_MAP), verification.contracts());
    assertEquals(9, verification.results().size());
    assertTrue(verification.notChecked().containsKey("polls-linearizable"));
    for (Result result : verification.results()) {
      assertEquals(Outcome.AS_EXPECTED, result.outcome(), ResultText.brief(result));
    }
    assertTrue(verification.notChecked().containsKey("some keys"));
    assertFalse(
        Runtime.version().feature() < 21
            && verification.notChecked().containsValue("no scenario has called it"),
        verification.notChecked().toString());
  }

  @Test
  void keysThatTheComparatorRefusesAreNotTheClasssFault() {
    Verify strings =
        Verify.factory(
            () ->
                Collections.synchronizedNavigableSet(new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
    String message =
        assertThrows(BadInputException.class, () -> strings.run("sequential", null)).getMessage();
    assertTrue(message.contains("ClassCastException") && message.contains("elements()"), message);
  }

  private Verify chain(String fault) throws IOException {
    String source = Files.readString(Path.of("src/test/resources/specimens/Chain.java"));
    Path file =
        Files.writeString(
            folder.resolve("Chain.java"), source.replace("Set.of()", "Set.of(" + fault + ")"));
    return Verify.of(UserClass.compiled(file, "", Files.createDirectory(folder.resolve("classes"))))
        .as(Contract.NAVIGABLE_SET);
  }

  private static void assertGives(Outcome outcome, String text, Verify verify, String claim) {
    Result result = verify.run(claim, null).results().get(0);
    String report = ResultText.brief(result);
    assertEquals(outcome, result.outcome(), report);
    assertTrue(report.contains(text) || report.replaceAll("\\s+", " ").contains(text), report);
  }
}
