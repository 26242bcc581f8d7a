package org.heddle.testbed.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.overlay.CarriedFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table in each model's notes names actions and Java methods that exist. */
class ModelNotesTest {
  private static final Pattern CODE = Pattern.compile("`([\\w.]+)[^`]*`");

  static List<String> models() {
    return ModelFiles.models();
  }

  @ParameterizedTest
  @MethodSource("models")
  void namesOnlyWhatExists(String model) throws IOException {
    assertEquals(
        List.of(), missingIn(model, Files.readString(Path.of("models", model, "README.md"))));
  }

  @Test
  void noticesWhatIsGone() {
    String notes =
        "## Actions\n| `Vanished` | `ConcurrentLinkedQueue.poll`, `ConcurrentLinkedQueue.dequeue` |\n";
    assertEquals(
        List.of("Vanished", "ConcurrentLinkedQueue.dequeue"),
        missingIn("MichaelScottQueue", notes));
  }

  private static List<String> missingIn(String model, String notes) {
    String modules =
        CarriedFiles.list("models/" + model, ".tla").stream()
            .map(path -> CarriedFiles.read(path).orElseThrow())
            .collect(Collectors.joining("\n"));
    List<String> rows =
        notes
            .lines()
            .dropWhile(line -> !line.equals("## Actions"))
            .skip(1)
            .takeWhile(line -> !line.startsWith("#"))
            .filter(line -> line.startsWith("| `"))
            .toList();
    assertFalse(rows.isEmpty(), "the notes have no table of actions");
    List<String> missing = new ArrayList<>();
    for (String row : rows) {
      String[] cells = row.split("\\|", -1);
      codeIn(cells[1])
          .filter(
              action ->
                  !Pattern.compile("(?m)^" + action + "(\\(.*\\))? *==").matcher(modules).find())
          .forEach(missing::add);
      codeIn(cells[2])
          .filter(name -> name.matches("[A-Z].*\\..*") && !methodExists(name))
          .forEach(missing::add);
    }
    return missing;
  }

  private static Stream<String> codeIn(String cell) {
    return CODE.matcher(cell).results().map(match -> match.group(1));
  }

  private static boolean methodExists(String name) {
    String outer = name.substring(0, name.indexOf('.'));
    String nested = name.substring(outer.length(), name.lastIndexOf('.')).replace('.', '$');
    String method = name.substring(name.lastIndexOf('.') + 1);
    for (String root : CarriedFiles.SOURCE_ROOTS) {
      for (String path : CarriedFiles.list(root, "/" + outer + ".java")) {
        try {
          Class<?> type =
              Class.forName(
                  path.substring(root.length()).replace(".java", nested).replace('/', '.'));
          if (Stream.of(type.getDeclaredMethods(), type.getMethods())
              .flatMap(Arrays::stream)
              .anyMatch(m -> m.getName().equals(method))) {
            return true;
          }
        } catch (ClassNotFoundException noSuchNestedClass) {
          // Another package may have a class of the same name.
        }
      }
    }
    return false;
  }
}
