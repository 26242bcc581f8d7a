package org.heddle.testbed.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.overlay.CarriedFiles;
import org.heddle.testbed.tlc.ModelFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A model's notes say whether it is tied, and then their table of actions is its mapping's. */
class TiedNotesTest {
  private static final Pattern CODE = Pattern.compile("`([\\w.<>]+)[^`]*`");
  private static final Catalogue CATALOGUE = Catalogue.load();

  static List<String> models() {
    return ModelFiles.models();
  }

  static Stream<String> tiedModels() {
    return models().stream().filter(model -> CarriedFiles.read(Mapping.pathOf(model)).isPresent());
  }

  @ParameterizedTest
  @MethodSource("models")
  void theNotesSayWhetherAClaimTiesIt(String model) throws IOException {
    boolean isTied =
        CATALOGUE.entries().stream()
            .flatMap(entry -> entry instanceof Claim claim ? claim.checks().stream() : Stream.of())
            .anyMatch(check -> check instanceof Conformance tie && tie.model().equals(model));
    assertEquals(isTied, CarriedFiles.read(Mapping.pathOf(model)).isPresent());
    String words = isTied ? "It is [tied to the code]" : "It is [not tied to the code]";
    assertTrue(notesOf(model).contains(words), "the notes should say: " + words);
  }

  @ParameterizedTest
  @MethodSource("tiedModels")
  void theTableHasTheMappingsActionsAndMethods(String model) throws IOException {
    Map<String, Set<String>> mapped = new TreeMap<>();
    for (Rule rule :
        new Mapping(model, CarriedFiles.read(Mapping.pathOf(model)).orElseThrow()).rules) {
      if (!rule.action().isEmpty()) {
        mapped
            .computeIfAbsent(Rule.nameOf(rule.action()), action -> new TreeSet<>())
            .addAll(
                rule.methods().stream().filter(name -> name.matches("\\w+\\.[\\w<>]+")).toList());
      }
    }
    Map<String, Set<String>> noted = new TreeMap<>();
    for (String row : rowsOf(notesOf(model))) {
      String[] cells = row.split("\\|", -1);
      for (String action : codeIn(cells[1])) {
        boolean hasAccess = !mapped.getOrDefault(action, Set.of()).isEmpty();
        noted.put(action, hasAccess ? codeIn(cells[2]) : Set.of());
      }
    }
    assertEquals(mapped, noted);
  }

  private static List<String> rowsOf(String notes) {
    return notes
        .lines()
        .dropWhile(line -> !line.equals("## Actions"))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .filter(line -> line.startsWith("| `"))
        .toList();
  }

  /** The notes name a nested class with its outer one, and a mapping does not. */
  private static Set<String> codeIn(String cell) {
    Set<String> names = new TreeSet<>();
    CODE.matcher(cell)
        .results()
        .forEach(match -> names.add(match.group(1).replaceFirst(".*\\.(?=.*\\.)", "")));
    return names;
  }

  private static String notesOf(String model) throws IOException {
    return Files.readString(Path.of("models", model, "README.md"));
  }
}
