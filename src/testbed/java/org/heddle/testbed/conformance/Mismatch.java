package org.heddle.testbed.conformance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.trace.CodeEvent;

/** Tells of a run up to the first event that the model cannot follow. */
record Mismatch(Model model, Mapping mapping, TraceValidator validator, List<CodeEvent> events) {
  private static final int REFUSALS_SHOWN = 4;

  Verdict of(Recording.Runs scenario, List<Integer> run, TraceValidator.Followed followed) {
    int failed = followed.positions().size() - 1;
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < failed; i++) {
      steps.add(marked(run.get(i), actionsOf(run.get(i), followed.positions().get(i).keySet())));
    }
    steps.add(marked(run.get(failed), "the model cannot follow"));
    CodeEvent event = events.get(run.get(failed));
    String place = event.step().file().replaceFirst(".*/", "") + ":" + event.step().line();
    String what = event.access() + (event.access().isCallOrReturn() ? "" : " (" + place + ")");
    return Verdict.violated(
        Failure.MISMATCH,
        mapping.rulesFor(event.access()).isEmpty()
            ? mapping.name + " does not know the " + what
            : "the model cannot follow " + event.step().thread() + "'s " + what,
        new Evidence(
            scenario.lines(),
            steps,
            List.of(),
            notes(scenario.config(), run.get(failed), followed.last().keySet())));
  }

  private List<String> notes(String config, int number, Set<ModelState> positions) {
    CodeEvent event = events.get(number);
    String thread = event.step().thread();
    Set<String> refusals = new LinkedHashSet<>();
    Set<String> possible = new TreeSet<>();
    for (ModelState position : positions) {
      var unused = validator.after(position, number, refusals::add);
      for (ModelState near : validator.closure(position).keySet()) {
        mapping.actions().stream()
            .filter(a -> !model.successors(near.state(), a, near.nameOf(thread)).isEmpty())
            .forEach(possible::add);
      }
    }
    ModelState shown = positions.iterator().next();
    List<String> notes = new ArrayList<>();
    notes.add(
        "The model's state in %s.cfg%s:"
            .formatted(
                config, positions.size() == 1 ? "" : ", one of " + positions.size() + " that fit"));
    model.describe(shown.state()).forEach(line -> notes.add("  " + line));
    notes.add("In the model, " + shown.describeNames() + ".");
    notes.add("Possible for " + thread + ": " + listed(possible) + ".");
    Set<String> mapped = new TreeSet<>();
    mapping.rulesFor(event.access()).forEach(rule -> mapped.add(rule.action()));
    mapped.remove("");
    notes.add("Mapped to this event: " + listed(mapped) + ".");
    refusals.stream().limit(REFUSALS_SHOWN).forEach(notes::add);
    return notes;
  }

  private String actionsOf(int event, Set<ModelState> before) {
    Set<String> ways = new TreeSet<>();
    for (ModelState position : before) {
      validator.after(position, event, why -> {}).values().stream()
          .map(taken -> String.join(" and ", validator.namesOf(taken)))
          .forEach(ways::add);
    }
    ways.remove("");
    return String.join(", or ", ways);
  }

  private Step marked(int event, String mark) {
    Step step = events.get(event).step();
    String text = mark.isEmpty() ? step.text() : step.text() + " [" + mark + "]";
    return new Step(step.thread(), step.kind(), text, step.file(), step.line(), "");
  }

  private static String listed(Set<String> actions) {
    return actions.isEmpty() ? "no action" : String.join(", ", actions);
  }
}
