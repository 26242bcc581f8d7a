package org.heddle.testbed.overlay;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heddle.testbed.check.BadInputException;

/**
 * The code that a check runs: the library, perhaps with patched classes ahead of it.
 *
 * @param classPath the folders that go first on a child's class path
 */
public record Overlay(Sources sources, List<Path> classPath) {
  /** The library as it ships. */
  public static final Overlay NONE = new Overlay(Sources.UNPATCHED, List.of());

  /** How much of the library is compiled again. */
  public enum Scope {
    /** All of it, so that a changed signature or constant is sure to reach its users. */
    LIBRARY,
    /** The changed files and, if a signature or constant changes, those that name them. */
    NEIGHBOURS,
    /** The changed files alone, which is enough if no signature or constant changes. */
    FILES
  }

  /**
   * This overlay with one more patch, compiled into the folder.
   *
   * @throws BadInputException if the patch does not apply or does not compile
   */
  public Overlay plus(Patch patch, Scope scope, Path folder) {
    Sources patched = sources.apply(patch);
    List<String> changedTypes =
        patched.changed().keySet().stream()
            .map(path -> path.replaceAll(".*/|\\.java$", ""))
            .toList();
    Map<String, String> units = new TreeMap<>(patched.changed());
    if (scope == Scope.NEIGHBOURS
        && Javac.compileLibrary(units, folder).isEmpty()
        && BinaryCompatibility.holdsFor(folder)) {
      return new Overlay(patched, List.of(folder));
    }
    for (String path :
        scope == Scope.FILES
            ? List.<String>of()
            : CarriedFiles.list(CarriedFiles.LIBRARY, ".java")) {
      String text = patched.read(path).orElseThrow();
      if (scope == Scope.LIBRARY || changedTypes.stream().anyMatch(text::contains)) {
        units.put(path, text);
      }
    }
    List<String> errors = Javac.compileLibrary(units, folder);
    if (!errors.isEmpty()) {
      throw new BadInputException(
          "with "
              + patch.name()
              + " applied, the library does not compile:\n"
              + String.join("\n", errors));
    }
    return new Overlay(patched, List.of(folder));
  }
}
