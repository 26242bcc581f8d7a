package org.heddle.testbed.run;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.heddle.testbed.catalogue.Declared;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.overlay.Patch;
import org.jspecify.annotations.Nullable;

/**
 * How a gate runs.
 *
 * @param engines the engines whose checks run
 * @param patch the user's change to the library, under every check and every race
 * @param jobs how many child JVMs run at once. A check on real threads always runs alone.
 * @param timeLimit for each check
 * @param jvmArguments for every child JVM
 * @param coverageArguments only for those that model-check the unpatched library
 */
public record Settings(
    Depth depth,
    MemoryModel memory,
    Set<Engine> engines,
    @Nullable Patch patch,
    int jobs,
    Duration timeLimit,
    List<String> jvmArguments,
    List<String> coverageArguments) {

  /** All engines on the library as it ships, with a job for each processor. */
  public static Settings of(Depth depth) {
    return of(depth, Set.of(Engine.values()));
  }

  public static Settings of(Depth depth, Set<Engine> engines) {
    return new Settings(
        depth,
        MemoryModel.JAVA,
        engines,
        null,
        defaultJobs(),
        defaultTimeLimit(depth),
        List.of(),
        List.of());
  }

  public static int defaultJobs() {
    return Runtime.getRuntime().availableProcessors();
  }

  public static Duration defaultTimeLimit(Depth depth) {
    return depth == Depth.QUICK ? Duration.ofMinutes(5) : Duration.ofHours(1);
  }

  /** Whether checks of the engine run. */
  public boolean runs(Engine engine) {
    return engines.contains(engine);
  }

  /** Whether the check runs. A model by itself says nothing of a patch to the code. */
  public boolean runs(Check check) {
    return runs(check.engine()) && (patch == null || check.runsTheCode());
  }

  /** Whether anything of the entry runs. */
  public boolean runs(Entry entry) {
    return entry instanceof Declared declared
        ? declared.checks().stream().anyMatch(this::runs)
        : entry.engines().stream().anyMatch(this::runs);
  }
}
