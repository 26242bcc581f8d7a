package org.heddle.testbed.mutate;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.heddle.testbed.overlay.CarriedFiles;

/**
 * One fault in one file of the library.
 *
 * @param name the class, the member and the operator, so that it outlives edits elsewhere
 * @param path the file's path in the checkout
 * @param lines those of which a check must reach one to meet the fault
 */
public record Mutant(
    String name, Operator operator, String path, int line, Set<Integer> lines, List<Edit> edits) {
  private static final int CONTEXT = 3;

  /** Puts the text in place of the characters from start up to end. */
  public record Edit(int start, int end, String text) {}

  /** The file's path from the root package, as a trace gives it. */
  String file() {
    return path.substring(CarriedFiles.LIBRARY.length());
  }

  String packageName() {
    return file().substring(0, file().lastIndexOf('/')).replace('/', '.');
  }

  /** The fault as a patch that {@code check --patch} takes. */
  public String patch() {
    String original = CarriedFiles.read(path).orElseThrow();
    List<String> before = original.lines().toList();
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            "a/" + path,
            "b/" + path,
            before,
            DiffUtils.diff(before, applyTo(original).lines().toList()),
            CONTEXT);
    return "Mutant: "
        + name
        + "\nStory: "
        + operator.story
        + "\n\n"
        + String.join("\n", diff)
        + "\n";
  }

  String applyTo(String source) {
    StringBuilder text = new StringBuilder(source);
    edits.stream()
        .sorted(Comparator.comparingInt(Edit::start).reversed())
        .forEach(edit -> text.replace(edit.start(), edit.end(), edit.text()));
    return text.toString();
  }
}
