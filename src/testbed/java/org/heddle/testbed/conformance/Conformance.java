package org.heddle.testbed.conformance;

import java.util.List;
import java.util.stream.Stream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.scenario.Scenario;

/**
 * The check that each run of some scenarios is a behaviour of the model in {@code models/MODEL},
 * read through the mapping {@code MODEL.map}, and that together they take all of its actions.
 */
public record Conformance(String model, List<Part> parts) implements Check {
  /** The name of a class's claim that has this check. */
  public static final String CLAIM = "follows-model";

  private static final int PREEMPTIONS = 2;

  /**
   * Scenarios within the bounds of one config.
   *
   * @param config its name without {@code .cfg}
   * @param threads what the model calls each thread of a scenario, as the config writes it
   */
  public record Part(
      String config,
      List<String> threads,
      int preemptions,
      List<? extends Scenario<?>> scenarios) {}

  /** A check that has no scenario yet. */
  public static Conformance to(String model) {
    return new Conformance(model, List.of());
  }

  /** Adds scenarios, which are searched with up to two preemptions. */
  public Conformance within(
      String config, List<String> threads, List<? extends Scenario<?>> scenarios) {
    return within(config, threads, PREEMPTIONS, scenarios);
  }

  /** Adds scenarios with a bound on preemptions. A deep check allows one more. */
  public Conformance within(
      String config, List<String> threads, int preemptions, List<? extends Scenario<?>> scenarios) {
    Part part = new Part(config, threads, preemptions, scenarios);
    return new Conformance(model, Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  /** The statement of a claim that has this check. */
  public String statement() {
    return "Each explored run is a behaviour of the model "
        + model
        + ", with the same results, and the runs take all its actions.";
  }

  @Override
  public Engine engine() {
    return Engine.TLC;
  }

  List<String> configs() {
    return parts.stream().map(Part::config).distinct().toList();
  }
}
