package org.heddle.testbed.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.conformance.Rule.Condition;
import org.heddle.testbed.explorer.trace.CodeEvent.Access;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {
  @Test
  void aRuleMayGoOnOverLinesAndHoldRecords() {
    Mapping mapping =
        new Mapping(
            "M.map",
            "# A comment\r\nRead(t) | A.a\r\n  B.b | read,cas x,[] |\r\n  value is [a |-> 1]; x > 0\r\n");
    assertEquals(
        List.of(
            new Rule(
                2,
                "Read(t)",
                List.of("A.a", "B.b"),
                List.of("read", "cas"),
                List.of("x", "[]"),
                List.of(new Condition("value", "[a |-> 1]"), new Condition("", "x > 0")))),
        mapping.rules);
  }

  @Test
  void aWildcardHidesNoAccessThatHasItsOwnRule() {
    Mapping mapping =
        new Mapping("M.map", "- | A.* | * * | because it is private\nRead(t) | A.get | read x");
    assertTrue(mapping.concerns(new Access("A.get", "read", "x"), false));
    assertFalse(mapping.concerns(new Access("A.get", "write", "x"), true));
    assertTrue(mapping.concerns(new Access("B.get", "read", "x"), true));
    assertFalse(mapping.concerns(new Access("B.get", "read", "x"), false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          Read(t) | A.a                    @ a rule is
          Read(t) | A.a | load x           @ "load" is none of read
          Read(t) | A.a | read x y         @ an access such as
          Read(t) | - | read x             @ an access such as
          - | A.a | read x                 @ needs "because"
          - | A.a | read x | because       @ needs "because"
          Return(t) | - | -                @ needs "because"
          x' = 1 | A.a | read x            @ is not an action
          absent Flush                     @ a rule is
          """)
  void aLineThatMakesNoSenseIsNamed(String line, String problem) {
    String message =
        assertThrows(BadInputException.class, () -> new Mapping("M.map", "\n" + line)).getMessage();
    assertTrue(message.startsWith("M.map:2: ") && message.contains(problem), message);
  }
}
