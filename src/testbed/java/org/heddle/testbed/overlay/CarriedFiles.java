package org.heddle.testbed.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The sources, races and models that the testbed carries, under their paths in the checkout. */
public final class CarriedFiles {
  /** Where the library's sources are. */
  public static final String LIBRARY = "src/main/java/";

  /** Every folder of Java sources that a trace can quote. */
  public static final List<String> SOURCE_ROOTS =
      List.of(LIBRARY, "src/claims/java/", "src/testbed/java/", "src/stress/java/");

  private static final Path ROOT = findRoot();

  private CarriedFiles() {}

  /** The paths of all files below the folder that have the suffix, sorted. */
  public static List<String> list(String folder, String suffix) {
    if (!Files.isDirectory(ROOT.resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files
          .map(file -> ROOT.relativize(file).toString().replace('\\', '/'))
          .filter(path -> path.endsWith(suffix))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static boolean has(String path) {
    return Files.isRegularFile(ROOT.resolve(path));
  }

  /** The text of a file, if it is carried. */
  public static Optional<String> read(String path) {
    Path file = ROOT.resolve(path);
    try {
      return Files.isRegularFile(file)
          ? Optional.of(TextFiles.decode(Files.readAllBytes(file), path))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("resource") // The jar stays open for as long as the JVM runs.
  private static Path findRoot() {
    try {
      Path code = placeOf(CarriedFiles.class);
      Path top = Files.isDirectory(code) ? code : FileSystems.newFileSystem(code).getPath("/");
      return top.resolve("heddle-files");
    } catch (IOException e) {
      throw new IllegalStateException("cannot open the testbed's own jar", e);
    }
  }

  /** The jar or folder that the class has come from. */
  static Path placeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot tell where " + type.getName() + " is", e);
    }
  }
}
