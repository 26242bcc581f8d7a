package org.heddle.testbed.lincheck;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lincheck's warnings in this JVM. It only logs a class that it cannot instrument, and then sees
 * none of its accesses, so a search that finds nothing counts only if the log is clean.
 */
public final class LincheckLog {
  /**
   * Warnings after which every access is still seen: of the offsets of fields in records and
   * lambdas, which are all final, and of a loop with two entries, which has a hook of its own.
   */
  private static final Pattern HARMLESS =
      Pattern.compile("\\[WARN] (Failed to get |Irreducible CFG detected ).*");

  private static @Nullable LincheckLog ofThisJvm;

  private final Path file;

  private LincheckLog(Path file) {
    this.file = file;
  }

  /** The first call must come before Lincheck starts, since it looks for the file only once. */
  public static synchronized LincheckLog open() {
    if (ofThisJvm == null) {
      try {
        ofThisJvm = new LincheckLog(Files.createTempFile("lincheck", ".log"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      System.setProperty("lincheck.logFile", ofThisJvm.file.toString());
    }
    return ofThisJvm;
  }

  /** The first warning so far that is not known to be harmless. */
  public Optional<String> firstWarning() {
    try {
      for (String line : Files.readAllLines(file)) {
        if (!HARMLESS.matcher(line).matches()) {
          return Optional.of(line);
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
