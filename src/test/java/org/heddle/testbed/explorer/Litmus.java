package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;

/** Searches each {@link LitmusProgram} to its end, and compares the outcomes with the table's. */
record Litmus() implements CodeCheck {
  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    List<String> wrong = new ArrayList<>();
    List<String> incomplete = new ArrayList<>();
    List<LitmusProgram> programs = LitmusProgram.all();
    for (LitmusProgram program : programs) {
      Set<String> seen = new TreeSet<>();
      Scenario<int[]> scenario = program.scenario(seen);
      boolean mayReorder = Explorer.explore(scenario, Explorer.ANY, Long.MAX_VALUE).mayReorder();
      if (!seen.equals(program.sc())) {
        wrong.add(program.name() + " gives " + seen + " under sequential consistency");
      }
      if (mayReorder) {
        Explorer.explore(
            scenario,
            new Bounds(Explorer.ANY, MemoryExtent.ANY),
            Long.MAX_VALUE,
            new MemoryExtent());
      }
      if (!seen.containsAll(program.weak())) {
        incomplete.add(program.name());
      }
      Stream.of(program.sc(), program.weak(), program.optional()).forEach(seen::removeAll);
      if (!seen.isEmpty()) {
        wrong.add(program.name() + " gives " + seen);
      }
    }
    long withWeak = programs.stream().filter(program -> !program.weak().isEmpty()).count();
    String summary =
        "%d programs, %d with weak outcomes; some are missed in %s"
            .formatted(programs.size(), withWeak, incomplete);
    return wrong.isEmpty()
        ? Verdict.holds(summary, Map.of())
        : Verdict.violated(Failure.ASSERTION, summary, Evidence.ofNotes(wrong));
  }
}
