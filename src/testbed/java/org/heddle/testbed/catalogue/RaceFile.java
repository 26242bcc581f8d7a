package org.heddle.testbed.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;

/**
 * Reads the header of {@code races/NAME.patch}: lines of {@code Field: value} up to the first blank
 * one. An indented line goes on with the field above it. Each {@code Engine} after the first begins
 * a further expectation, with its own {@code Expect} and {@code Shows}.
 */
final class RaceFile {
  private static final List<String> FIELDS =
      List.of("Claim", "Engine", "Expect", "Shows", "Needs", "Origin", "Story");
  private static final List<String> OF_AN_EXPECTATION = List.of("Engine", "Expect", "Shows");
  private static final String WEAK_MEMORY = "weak-memory";

  private final String name;
  private final Map<String, String> fields = new HashMap<>();
  private final List<Map<String, String>> expectations = new ArrayList<>();

  private RaceFile(String name, String text) {
    this.name = name;
    Map<String, String> expectation = new HashMap<>();
    String field = "";
    for (String line :
        text.lines()
            .takeWhile(line -> !line.isBlank() && !line.matches("(---|diff) .*"))
            .toList()) {
      String value = line;
      if (!Character.isWhitespace(line.charAt(0))) {
        field = line.substring(0, Math.max(0, line.indexOf(':')));
        value = line.substring(line.indexOf(':') + 1);
        if (field.equals("Engine") && expectation.containsKey(field)) {
          expectations.add(expectation);
          expectation = new HashMap<>();
        }
      }
      if (!FIELDS.contains(field)) {
        throw error("\"" + line + "\" is none of the fields " + String.join(", ", FIELDS));
      }
      (OF_AN_EXPECTATION.contains(field) ? expectation : fields)
          .merge(field, value.strip(), (first, more) -> (first + " " + more).strip());
    }
    expectations.add(expectation);
  }

  static Race parse(String name, String text, Map<String, Claim> claims) {
    return new RaceFile(name, text).toRace(text, claims);
  }

  /** The simple name of the class whose claim the race breaks. */
  static String subjectOf(String name, String text) {
    RaceFile file = new RaceFile(name, text);
    return file.required(file.fields, "Claim").split("\\.", -1)[0];
  }

  private Race toRace(String text, Map<String, Claim> claims) {
    Claim claim = claims.get(required(fields, "Claim"));
    if (claim == null || claim.kind() != Entry.Kind.CLAIM) {
      throw error("there is no claim " + required(fields, "Claim"));
    }
    Race race =
        new Race(
            Declarations.requireWellFormed(name),
            claim,
            required(fields, "Story"),
            required(fields, "Origin"),
            expectations.stream().map(each -> toExpectation(each, claim)).toList(),
            fields.containsKey("Needs") && oneOf(fields, "Needs", Map.of(WEAK_MEMORY, true)),
            text);
    if (race.engines().stream().distinct().count() < race.engines().size()) {
      throw error("the header names an engine twice");
    }
    if (race.needsWeakMemory() && !race.engines().contains(Engine.JCSTRESS)) {
      throw error("only jcstress needs a processor with " + WEAK_MEMORY);
    }
    return race;
  }

  private Race.Expectation toExpectation(Map<String, String> header, Claim claim) {
    Map<String, Engine> engines = new LinkedHashMap<>();
    for (Engine engine :
        claim.checks().stream().filter(Check::runsTheCode).map(Check::engine).sorted().toList()) {
      engines.put(engine == Engine.LINCHECK ? "lincheck-only" : engine.toString(), engine);
      if (engine == Engine.EXPLORER) {
        engines.put("lincheck", engine); // Released headers call the explorer that.
      }
    }
    Map<String, Failure> failures = new LinkedHashMap<>();
    Arrays.stream(Failure.values())
        .filter(failure -> failure != Failure.SEQUENTIAL && failure != Failure.MODEL)
        .forEach(failure -> failures.put(failure.toString(), failure));
    return new Race.Expectation(
        oneOf(header, "Engine", engines),
        oneOf(header, "Expect", failures),
        header.getOrDefault("Shows", ""));
  }

  private String required(Map<String, String> header, String field) {
    String value = header.getOrDefault(field, "");
    if (value.isEmpty()) {
      throw error("the header lacks the field " + field);
    }
    return value;
  }

  private <V> V oneOf(Map<String, String> header, String field, Map<String, V> allowed) {
    String value = required(header, field);
    V choice = allowed.get(value);
    if (choice == null) {
      throw error(field + " is \"" + value + "\", but must be one of " + allowed.keySet());
    }
    return choice;
  }

  private BadInputException error(String problem) {
    return new BadInputException("races/" + name + ".patch: " + problem);
  }
}
