package org.heddle.testbed.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.heddle.queue.ConcurrentLinkedQueueClaims;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaceFileTest {
  private static final String HEADER =
      """
      Claim: ConcurrentLinkedQueue.linearizable
      Engine: explorer
      Expect: not-linearizable
      Origin: a test
      Story: It begins here
        and ends: there.

      """;

  @Test
  void readsAHeader() {
    Race race = parse(HEADER);
    assertEquals("It begins here and ends: there.", race.statement());
    assertEquals(Failure.NOT_LINEARIZABLE, race.expectations().get(0).failure());
    assertEquals("ConcurrentLinkedQueue", race.subject());
  }

  @ParameterizedTest
  @CsvSource({"explorer, EXPLORER", "lincheck, EXPLORER", "lincheck-only, LINCHECK"})
  void lincheckStillNamesTheExplorer(String word, Engine meant) {
    assertEquals(List.of(meant), parse(HEADER.replace("explorer", word)).engines());
  }

  @Test
  void eachEngineHasItsOwnExpectation() {
    String second = "Shows: one\nEngine: lincheck-only\nExpect: obstruction\nOrigin:";
    assertEquals(
        List.of(
            new Race.Expectation(Engine.EXPLORER, Failure.NOT_LINEARIZABLE, "one"),
            new Race.Expectation(Engine.LINCHECK, Failure.OBSTRUCTION, "")),
        parse(HEADER.replace("Origin:", second)).expectations());
  }

  @Test
  void theFieldsMayComeInAnyOrder() {
    String reordered =
        HEADER.replace("Engine: explorer\n", "").replace("Origin:", "Engine: explorer\nOrigin:");
    assertEquals(parse(HEADER).expectations(), parse(reordered).expectations());
  }

  @ParameterizedTest
  @CsvSource({
    "Queue.linearizable, Queue.fast, there is no claim",
    "Queue.linearizable, Queue.size-linearizable, there is no claim",
    "explorer, tlc, Engine is \"tlc\"",
    "not-linearizable, sequential, Expect is \"sequential\"",
    "Origin: a test, Origin:, lacks the field Origin",
    "Origin:, Source:, is none of the fields",
    "Origin:, 'Engine: lincheck\nExpect: hang\nOrigin:', names an engine twice",
    "Origin:, 'Engine: lincheck-only\nOrigin:', lacks the field Expect",
    "'linearizable\nEngine: explorer', 'no-retention\nEngine: lincheck-only', must be one of [junit]",
    "Origin:, 'Needs: weak-memory\nOrigin:', only jcstress"
  })
  void namesWhatIsWrong(String good, String bad, String complaint) {
    BadInputException error =
        assertThrows(BadInputException.class, () -> parse(HEADER.replace(good, bad)));
    assertTrue(error.getMessage().startsWith("races/a-race.patch: "), error.getMessage());
    assertTrue(error.getMessage().contains(complaint), error.getMessage());
  }

  private static Race parse(String text) {
    Catalogue catalogue =
        new Catalogue(List.of(ConcurrentLinkedQueueClaims.class.getName()), Map.of("a-race", text));
    return (Race) new Selection(catalogue).toReproduce("a-race");
  }
}
