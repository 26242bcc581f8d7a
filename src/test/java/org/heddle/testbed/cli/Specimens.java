package org.heddle.testbed.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Classes as a user might write them, some with a fault. */
final class Specimens {
  private static final Path HOME = Path.of("src/test/resources/specimens");

  private Specimens() {}

  /** Puts a specimen in the folder, with the file that one of them needs, and returns its path. */
  static String copy(String name, Path folder) throws IOException {
    return copy(name, folder, "", "");
  }

  /** The same, with one piece of its text changed. */
  static String copy(String name, Path folder, String old, String replacement) throws IOException {
    assertTrue(text(name).contains(old), old);
    Files.writeString(folder.resolve("Parts.java"), text("Parts"));
    return Files.writeString(folder.resolve(name + ".java"), text(name).replace(old, replacement))
        .toString();
  }

  static String text(String name) throws IOException {
    return Files.readString(HOME.resolve(name + ".java"));
  }
}
