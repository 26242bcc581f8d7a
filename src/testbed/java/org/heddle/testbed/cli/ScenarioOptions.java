package org.heddle.testbed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.verify.Verify;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code verify} that say which scenarios are searched, and how far. */
final class ScenarioOptions {
  @Option(names = "--threads", paramLabel = "N", description = "Race so many threads, and no more.")
  private @Nullable Integer threads;

  @Option(
      names = "--calls",
      paramLabel = "N",
      description = "Give each thread so many calls, and no more.")
  private @Nullable Integer calls;

  @Option(
      names = "--preemptions",
      paramLabel = "N|any",
      converter = PreemptionBound.class,
      description = "Search each scenario of that size up to this bound, and none beyond it.")
  private @Nullable Integer preemptions;

  @Option(
      names = "--before",
      paramLabel = "CALLS",
      description = "Start from the state after these calls: 'offer(1); offer(2)'.")
  private List<String> before = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "CALLS|CALLS",
      description = "Search only this: 'offer(2); poll() | poll()'.")
  private @Nullable String scenario;

  void applyTo(Verify verify) {
    Optional.ofNullable(threads).ifPresent(verify::threads);
    Optional.ofNullable(calls).ifPresent(verify::callsPerThread);
    Optional.ofNullable(preemptions).ifPresent(verify::preemptions);
    before.forEach(verify::before);
    Optional.ofNullable(scenario).ifPresent(verify::scenario);
  }
}
