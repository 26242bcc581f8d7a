package org.heddle.testbed.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.overlay.TextFiles;

/** A folder of result files: {@code results*.json}, each with its JUnit XML beside it. */
public record ResultFolder(Path folder) {
  /** Where results go unless the user names a folder. */
  public static final ResultFolder DEFAULT = new ResultFolder(Path.of("target", "heddle-results"));

  /** So deep does a CI server put the artifacts that it has collected. */
  private static final int DEPTH_SEARCHED = 4;

  private static final int MAX_MEGABYTES = 256;

  /**
   * Makes the folder, so that a bad one is found before any check has run.
   *
   * @param suffix what tells this run's files from others' there; may be empty
   */
  public void prepare(String suffix) {
    try {
      if (!Files.isWritable(Files.createDirectories(folder))
          || Files.isDirectory(file(suffix, ".json"))) {
        throw new BadInputException("cannot write " + file(suffix, ".json"));
      }
    } catch (IOException e) {
      throw new BadInputException("cannot make the folder " + folder + ": " + e, e);
    }
  }

  /** Writes the run's two files, and returns the first. */
  public Path write(String suffix, RunRecord run) {
    prepare(suffix);
    writeWhole(file(suffix, ".xml"), JUnitXml.of(run));
    return writeWhole(file(suffix, ".json"), Json.of(run) + "\n");
  }

  /** Writes a file in the folder. One that is there is replaced only once the new one is whole. */
  public Path writeFile(String name, String text) {
    prepare("");
    return writeWhole(folder.resolve(name), text);
  }

  /** The runs in the folder and below it, or the one in the file if that is what was named. */
  public Map<Path, RunRecord> read() {
    if (!Files.exists(folder)) {
      throw new BadInputException("there is no folder " + folder + ". Run check or verify first");
    }
    Map<Path, RunRecord> runs = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder, DEPTH_SEARCHED, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(
                  file ->
                      file.equals(folder)
                          || file.getFileName().toString().matches("results(-.*)?\\.json"))
              .toList()) {
        runs.put(file, Json.run(file.toString(), TextFiles.read(file, MAX_MEGABYTES)));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("cannot read " + folder + ": " + e, e);
    }
    return runs;
  }

  private Path file(String suffix, String extension) {
    return folder.resolve(
        "results" + (suffix.isEmpty() ? "" : "-" + suffix.replaceAll("[^\\w.-]", "_")) + extension);
  }

  private static Path writeWhole(Path file, String text) {
    Path draft = file.resolveSibling("." + ProcessHandle.current().pid() + ".part");
    try {
      Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
      return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      boolean unused = draft.toFile().delete();
      throw new BadInputException("cannot write " + file + ": " + e, e);
    }
  }
}
