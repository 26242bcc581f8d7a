package org.heddle.testbed.conformance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.Explorer.Exploration;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Initializers;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.trace.CodeEvent;
import org.heddle.testbed.explorer.trace.CodeEvents;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The main class of the JVM in which the explorer makes a {@link Recording}. */
public final class RecorderChild {
  record Request(CheckId check, String mapping, Depth depth) {}

  private final Mapping mapping;
  private final Map<CodeEvent, Integer> events = new LinkedHashMap<>();
  private final List<Recording.Runs> scenarios = new ArrayList<>();
  private final Set<String> omissions = new TreeSet<>();
  private final Set<Integer> bounds = new TreeSet<>();
  private long interleavings;

  private RecorderChild(Mapping mapping) {
    this.mapping = mapping;
  }

  public static void main(String[] arguments) {
    Request request = Mailbox.HERE.request(Request.class);
    Conformance check = (Conformance) request.check().resolve();
    var child = new RecorderChild(new Mapping(Mapping.pathOf(check.model()), request.mapping()));
    Verdict verdict;
    try {
      verdict = child.record(check, request.depth());
    } catch (CannotExploreException e) {
      verdict = e.verdict();
    }
    Mailbox.HERE.sendReplies(
        List.of(new Recording(verdict, List.copyOf(child.events.keySet()), child.scenarios)));
  }

  private Verdict record(Conformance check, Depth depth) {
    for (Conformance.Part part : check.parts()) {
      for (Scenario<?> scenario : part.scenarios()) {
        Exploration found =
            record(part, scenario, part.preemptions() + (depth == Depth.DEEP ? 1 : 0));
        if (found.violation() != null) {
          return found.violation();
        }
        if (!found.missed().isEmpty()) {
          return Verdict.inconclusive(
              "no run of \"" + scenario.title() + "\" reaches " + found.missed());
        }
        if (found.threads() > part.threads().size()) {
          return Verdict.inconclusive(
              "\"" + scenario.title() + "\" has more threads than the model has names for");
        }
      }
    }
    if (scenarios.isEmpty()) {
      return Verdict.inconclusive("the check has no scenario");
    }
    List<String> searched = new ArrayList<>();
    searched.add(
        "%s of %s, sequentially consistent and with up to %s preemptions"
            .formatted(
                Verdict.count(interleavings, "run"),
                Verdict.count(scenarios.size(), "scenario"),
                bounds.stream().map(Object::toString).collect(Collectors.joining(" or "))));
    searched.addAll(omissions);
    return Verdict.holds(
        String.join("; ", searched),
        Map.of("interleavings", interleavings, "scenarios", (long) scenarios.size()));
  }

  /**
   * A class initializer's accesses are no part of an algorithm, so a search that ran one is void.
   */
  private Exploration record(Conformance.Part part, Scenario<?> scenario, int preemptions) {
    Set<List<Integer>> runs = new LinkedHashSet<>();
    Exploration found;
    int epoch;
    do {
      epoch = Initializers.epoch();
      runs.clear();
      found = Explorer.observe(scenario, preemptions, run -> runs.add(numbered(run)));
    } while (epoch != Initializers.epoch());
    scenarios.add(
        new Recording.Runs(part.config(), part.threads(), linesOf(scenario), List.copyOf(runs)));
    interleavings += found.interleavings();
    omissions.addAll(found.omissions());
    bounds.add(preemptions);
    return found;
  }

  private List<Integer> numbered(Run run) {
    List<Integer> numbers = new ArrayList<>();
    for (CodeEvent event : CodeEvents.of(run, mapping::concerns)) {
      numbers.add(events.computeIfAbsent(event, key -> events.size()));
    }
    return numbers;
  }

  private static List<String> linesOf(Scenario<?> scenario) {
    List<String> lines = new ArrayList<>(List.of(scenario.title()));
    if (!scenario.before().isEmpty()) {
      lines.add("before: " + namesOf(scenario.before()));
    }
    for (int actor = 0; actor < scenario.actors().size(); actor++) {
      lines.add("T" + (actor + 1) + ":     " + namesOf(scenario.actors().get(actor).ops()));
    }
    return lines;
  }

  private static String namesOf(List<? extends Op<?>> ops) {
    return ops.stream()
        .filter(op -> !op.isRaceMark())
        .map(Op::name)
        .collect(Collectors.joining("; "));
  }
}
