package org.heddle.testbed.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.heddle.queue.ConcurrentLinkedQueueClaims;
import org.heddle.testbed.check.BadInputException;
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
    assertEquals(Failure.NOT_LINEARIZABLE, race.expected());
    assertEquals("ConcurrentLinkedQueue", race.subject());
  }

  @ParameterizedTest
  @CsvSource({
    "Queue.linearizable, Queue.fast, there is no claim",
    "Queue.linearizable, Queue.size-linearizable, there is no claim",
    "explorer, tlc, Engine is \"tlc\"",
    "not-linearizable, sequential, Expect is \"sequential\"",
    "Origin: a test, Origin:, lacks the field Origin",
    "Origin:, Source:, is none of the fields",
    "Origin: a test, Needs: weak-memory, only jcstress"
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
