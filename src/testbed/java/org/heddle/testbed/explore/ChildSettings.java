package org.heddle.testbed.explore;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.explorer.body.SearchOptions;

/**
 * What the JVM that explores a test is given.
 *
 * @param classPath what goes ahead of this JVM's
 * @param debugPort 0 for none
 * @param timeLimitSeconds 0 for the usual limit
 */
public record ChildSettings(
    List<Path> classPath,
    List<String> jvmArguments,
    Map<String, String> properties,
    int debugPort,
    int timeLimitSeconds) {
  private static final int LAST_PORT = 65_535;

  /** Throws a {@link BadInputException} for a value that means nothing. */
  public ChildSettings {
    if (debugPort < 0 || debugPort > LAST_PORT) {
      throw new BadInputException("the debugger's port must be from 1 to " + LAST_PORT);
    }
    if (timeLimitSeconds < 0) {
      throw new BadInputException("the time limit must be at least 1");
    }
  }

  public Duration timeLimit(SearchOptions options) {
    if (timeLimitSeconds > 0) {
      return Duration.ofSeconds(timeLimitSeconds);
    }
    return options.depth() == Depth.QUICK && options.runs() == 0
        ? Duration.ofMinutes(1)
        : Duration.ofHours(1);
  }
}
