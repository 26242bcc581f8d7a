package org.heddle.testbed.overlay;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;

/**
 * The carried sources with some files changed, all in memory: the checkout is never touched.
 *
 * @param changed the new text of each changed file, by path. A deleted file is empty.
 * @param roots folders of the user's in which to look for a Java file that is not carried
 */
public record Sources(Map<String, String> changed, List<Path> roots) {
  public static final Sources UNPATCHED = new Sources(Map.of());

  public Sources(Map<String, String> changed) {
    this(changed, List.of());
  }

  /** The carried sources, and those of a Maven or Gradle project in the working folder. */
  public static Sources ofProject() {
    return UNPATCHED.lookingIn(List.of(Path.of("src/main/java"), Path.of("src/test/java")));
  }

  /** These sources, and behind them those in the folders. */
  public Sources lookingIn(List<Path> folders) {
    return new Sources(changed, folders);
  }

  /**
   * These sources with the patch applied.
   *
   * @throws org.heddle.testbed.check.BadInputException if it does not apply
   */
  public Sources apply(Patch patch) {
    return patch.applyTo(this);
  }

  /** The text of a file, by its path in the checkout. */
  public Optional<String> read(String path) {
    return Optional.ofNullable(changed.get(path)).or(() -> CarriedFiles.read(path));
  }

  /** The text of a Java file, by its path from the root package. */
  public Optional<String> readJava(String file) {
    return CarriedFiles.SOURCE_ROOTS.stream()
        .flatMap(root -> read(root + file).stream())
        .findFirst()
        .or(
            () ->
                roots.stream()
                    .map(root -> root.resolve(file))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .map(TextFiles::read));
  }

  /** The verdict with the source line of each step filled in. */
  public Verdict quoteIn(Verdict verdict) {
    Evidence evidence = verdict.evidence();
    List<Evidence.Step> steps = evidence.steps().stream().map(this::quoteIn).toList();
    return verdict.with(
        new Evidence(
            evidence.scenario(), steps, evidence.samples(), evidence.notes(), evidence.test()));
  }

  Sources with(String path, String text) {
    Map<String, String> more = new TreeMap<>(changed);
    more.put(path, text);
    return new Sources(more, roots);
  }

  private Evidence.Step quoteIn(Evidence.Step step) {
    return step.line() <= 0
        ? step
        : readJava(step.file())
            .flatMap(text -> text.lines().skip(step.line() - 1L).findFirst())
            .map(line -> step.withSource(line.strip()))
            .orElse(step);
  }
}
