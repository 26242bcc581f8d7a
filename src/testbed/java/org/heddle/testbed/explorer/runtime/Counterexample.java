package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.Run.Violation;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;

/** Makes a verdict from the traced replay of a failing run. */
final class Counterexample {
  private Counterexample() {}

  static Verdict of(Violation first, Harness<?> replay) {
    Violation again =
        replay
            .run
            .outcome()
            .filter(violation -> violation.failure() == first.failure())
            .orElseThrow(
                () ->
                    CannotExploreException.unrepeatable(
                        "a violation did not repeat: " + first.what()));
    Scenario<?> scenario = replay.run.scenario;
    List<String> lines = new ArrayList<>();
    lines.add(scenario.title());
    if (!scenario.before().isEmpty()) {
      lines.add(
          "before: " + scenario.before().stream().map(Op::name).collect(Collectors.joining("; ")));
    }
    for (int id = 0; id < scenario.actors().size(); id++) {
      lines.add(
          "T" + (id + 1) + ":     " + describe(replay, id + 1, scenario.actors().get(id).ops()));
    }
    if (!scenario.after().isEmpty()) {
      lines.add("after:  " + describe(replay, History.AFTER, scenario.after()));
    }
    Evidence evidence = new Evidence(lines, replay.run.trace.steps(), List.of(), again.notes());
    return Verdict.violated(again.failure(), again.what(), evidence);
  }

  private static String describe(Harness<?> replay, int thread, List<? extends Op<?>> ops) {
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
      parts.add(op.name() + (Op.DONE.equals(result) ? "" : how + replay.run.trace.result(result)));
    }
    return String.join("; ", parts);
  }
}
