package org.heddle.testbed.catalogue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;

/**
 * Reads the header of {@code races/NAME.patch}: lines of {@code Field: value} up to the first blank
 * one. An indented line goes on with the field above it.
 */
final class RaceFile {
  private static final List<String> FIELDS =
      List.of("Claim", "Engine", "Expect", "Shows", "Needs", "Origin", "Story");
  private static final String WEAK_MEMORY = "weak-memory";

  private final String name;
  private final Map<String, String> fields = new HashMap<>();

  private RaceFile(String name, String text) {
    this.name = name;
    String field = "";
    for (String line :
        text.lines()
            .takeWhile(line -> !line.isBlank() && !line.matches("(---|diff) .*"))
            .toList()) {
      String value = line;
      if (!Character.isWhitespace(line.charAt(0))) {
        field = line.substring(0, Math.max(0, line.indexOf(':')));
        value = line.substring(line.indexOf(':') + 1);
      }
      if (!FIELDS.contains(field)) {
        throw error("\"" + line + "\" is none of the fields " + String.join(", ", FIELDS));
      }
      fields.merge(field, value.strip(), (first, more) -> (first + " " + more).strip());
    }
  }

  static Race parse(String name, String text, Map<String, Claim> claims) {
    RaceFile file = new RaceFile(name, text);
    Claim claim = claims.get(file.required("Claim"));
    if (claim == null || claim.kind() != Entry.Kind.CLAIM) {
      throw file.error("there is no claim " + file.required("Claim"));
    }
    Engine engine =
        file.oneOf("Engine", claim.engines().stream().filter(Engine::runsTheCode).toList());
    Failure expected =
        file.oneOf(
            "Expect",
            Arrays.stream(Failure.values())
                .filter(f -> f != Failure.SEQUENTIAL && f != Failure.MODEL)
                .toList());
    boolean needsWeakMemory =
        file.fields.containsKey("Needs") && !file.oneOf("Needs", List.of(WEAK_MEMORY)).isEmpty();
    if (needsWeakMemory && engine != Engine.JCSTRESS) {
      throw file.error("only jcstress sees " + WEAK_MEMORY);
    }
    return new Race(
        Declarations.requireWellFormed(name),
        claim,
        file.required("Story"),
        file.required("Origin"),
        engine,
        expected,
        file.fields.getOrDefault("Shows", ""),
        needsWeakMemory,
        text);
  }

  private String required(String field) {
    String value = fields.getOrDefault(field, "");
    if (value.isEmpty()) {
      throw error("the header lacks the field " + field);
    }
    return value;
  }

  private <V> V oneOf(String field, List<V> allowed) {
    String value = required(field);
    return allowed.stream()
        .filter(choice -> choice.toString().equals(value))
        .findFirst()
        .orElseThrow(() -> error(field + " is \"" + value + "\", but must be one of " + allowed));
  }

  private BadInputException error(String problem) {
    return new BadInputException("races/" + name + ".patch: " + problem);
  }
}
