package org.heddle.testbed.explore.jupiter;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.runtime.UnobservedState;

/** Makes what {@code @TempDir} asks for. The folders have the same names in each run. */
final class TemporaryFolders {
  private final Path root;
  private int made;

  TemporaryFolders(Path root) {
    this.root = root;
  }

  /** A new, empty folder, as a {@code File} or a {@code Path}. */
  Object make(Class<?> type) {
    Path folder = UnobservedState.get(this::create);
    return type == File.class ? folder.toFile() : folder;
  }

  void deleteAll() {
    if (made == 0) {
      return;
    }
    made = 0;
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot delete a temporary folder", e);
    }
  }

  private Path create() {
    try {
      return Files.createDirectories(root.resolve("junit" + ++made));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder", e);
    }
  }
}
