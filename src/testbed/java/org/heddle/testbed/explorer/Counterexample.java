package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.memory.DataRaces;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.runtime.StopReason.Violation;
import org.heddle.testbed.explorer.trace.HangReport;
import org.heddle.testbed.explorer.trace.ObjectNames;
import org.heddle.testbed.explorer.trace.StaleReads;
import org.heddle.testbed.explorer.trace.Trace;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** Makes a verdict from a failing run. */
final class Counterexample {
  private Counterexample() {}

  static Verdict of(Run run, Harness<?> replay, DataRaces.@Nullable Race race) {
    ObjectNames names = new ObjectNames(run);
    List<Evidence.Step> steps = Trace.of(run, names, race);
    Violation violation = violationOf(run, names, race);
    Scenario<?> scenario = replay.scenario;
    List<String> lines = new ArrayList<>();
    lines.add(scenario.title());
    if (!scenario.before().isEmpty()) {
      lines.add(
          "before: " + scenario.before().stream().map(Op::name).collect(Collectors.joining("; ")));
    }
    for (int id = 0; id < scenario.actors().size(); id++) {
      lines.add(
          "T"
              + (id + 1)
              + ":     "
              + describe(replay, names, id + 1, scenario.actors().get(id).ops()));
    }
    if (!scenario.after().isEmpty()) {
      lines.add("after:  " + describe(replay, names, History.AFTER, scenario.after()));
    }
    List<String> notes = new ArrayList<>(new StaleReads(run, names).notes());
    notes.addAll(violation.notes());
    Evidence evidence = new Evidence(lines, steps, List.of(), notes);
    return Verdict.violated(
        violation.failure(), StaleReads.headline(run, violation.what()), evidence);
  }

  private static Violation violationOf(Run run, ObjectNames names, DataRaces.@Nullable Race race) {
    if (race != null) {
      return new Violation(Failure.DATA_RACE, Trace.describe(run, names, race), List.of());
    }
    if (run.ending() instanceof StopReason.NoProgress standstill) {
      HangReport report = new HangReport(standstill, names);
      return new Violation(standstill.failure(), report.summary(), report.lines());
    }
    return (Violation) Objects.requireNonNull(run.ending());
  }

  private static String describe(
      Harness<?> replay, ObjectNames names, int thread, List<? extends Op<?>> ops) {
    List<History.Event> returned =
        replay.history.events().stream().filter(event -> event.thread() == thread).toList();
    List<String> parts = new ArrayList<>();
    for (Op<?> op : ops) {
      if (op.isRaceMark()) {
        continue;
      }
      Object result =
          parts.size() < returned.size() ? returned.get(parts.size()).result() : Op.DONE;
      String how = result instanceof Thrown ? " " : " -> ";
      parts.add(op.name() + (Op.DONE.equals(result) ? "" : how + names.ofResult(result)));
    }
    return String.join("; ", parts);
  }
}
