package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Search;
import org.heddle.testbed.scenario.Scenario;

/**
 * Searches the scenarios that a contract has written out, with ever more preemptions for as long as
 * effort lasts.
 */
final class WrittenScenarios {
  private final Subject subject;
  private final List<Scenario<Object>> scenarios = new ArrayList<>();

  WrittenScenarios(Subject subject) {
    this.subject = subject;
  }

  /** Adds the scenarios of a contract's checks, with the larger ones in a deep run. */
  WrittenScenarios add(Check... checks) {
    for (Check check : checks) {
      Interleavings<?> written = (Interleavings<?>) check;
      add(written.scenarios());
      if (subject.target.depth == Depth.DEEP || subject.target.script != null) {
        add(written.deepOnly());
      }
    }
    return this;
  }

  @SuppressWarnings("unchecked") // A scenario is only ever given the state that it has made itself.
  WrittenScenarios add(List<? extends Scenario<?>> more) {
    more.forEach(scenario -> scenarios.add((Scenario<Object>) scenario));
    return this;
  }

  /** Leaves out the ops that end each scenario. */
  WrittenScenarios withoutEndings() {
    scenarios.replaceAll(
        whole ->
            new Scenario<>(
                whole.title(),
                whole.state(),
                whole.before(),
                whole.actors(),
                List.of(),
                whole.expectations(),
                whole.mustReach(),
                whole.clockJumps()));
    return this;
  }

  Verdict verdict(double seconds) {
    Target target = subject.target;
    Search<Object> search = subject.search(Optional::of);
    NamedScenario script = target.script;
    if (script != null) {
      scenarios.removeIf(scenario -> !scenario.title().equals(script.title()));
      if (scenarios.isEmpty()) {
        throw new BadInputException(
            target.scriptedClaim + " has no scenario \"" + script.title() + "\"");
      }
      search.stage("scenarios", scenarios, script.preemptions(), Search.WHOLE);
    } else {
      scenarios.removeIf(
          scenario -> target.threads != Target.UNSET && scenario.actors().size() > target.threads);
      scenarios.sort(Comparator.comparingInt(scenario -> scenario.actors().size()));
      int most = target.preemptions == Target.UNSET ? Explorer.ANY : target.preemptions;
      search.stage("scenarios", scenarios, 0, subject.allowance(seconds / 3));
      search.stage("scenarios", scenarios, Math.min(1, most), subject.allowance(seconds * 2 / 3));
      search.stage("scenarios", scenarios, Math.min(2, most), subject.allowance(seconds / 4));
      if (target.preemptions != Target.UNSET) {
        search.stage("scenarios", scenarios, most, Search.WHOLE);
      } else if (target.depth == Depth.DEEP) {
        search.stage("scenarios", scenarios, 3, subject.allowance(seconds / 4));
      } else {
        search.stage(
            "scenarios",
            scenarios.stream()
                .filter(scenario -> scenario.actors().size() == 3 && scenario.operations() == 3)
                .toList(),
            3,
            subject.allowance(seconds / 4));
      }
    }
    search.weaken(script != null ? Search.WHOLE : subject.allowance(seconds / 2));
    return subject.verdictOf(search, NamedScenario::ofWritten);
  }
}
