package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.explorer.Campaign;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Scenario;

/** A child JVM's work on one class: what its claims share is found out once. */
final class Examination {
  private static final int BOUND_OF_QUICK = 2;

  final Subject subject;
  private final Map<String, Survey<?>> surveys = new HashMap<>();
  private final Map<String, Answer> alone = new HashMap<>();

  Examination(Target target) {
    subject = new Subject(target);
  }

  @SuppressWarnings("unchecked") // A vocabulary's name tells its type.
  <T> Survey<T> survey(Vocabulary<T> vocabulary) {
    return (Survey<T>)
        surveys.computeIfAbsent(vocabulary.name(), name -> new Survey<>(subject, vocabulary));
  }

  /** The answer for one thread under a contract, which is worked out when it is first needed. */
  Answer alone(String contract, Supplier<Answer> check) {
    return alone.computeIfAbsent(contract, name -> check.get());
  }

  /** Threads are raced only if the class is right on one, or if that cannot be told. */
  Answer ifRightAlone(Supplier<Answer> sequential, Supplier<Answer> concurrent) {
    Answer first = subject.target.script == null ? sequential.get() : null;
    return first == null || first.verdict() == null || first.holds()
        ? concurrent.get()
        : Answer.notChecked("the class fails on one thread");
  }

  /** The scenarios of a contract's checks, with the larger ones in a deep run. */
  List<Scenario<?>> scenariosOf(Check... checks) {
    List<Scenario<?>> scenarios = new ArrayList<>();
    for (Check check : checks) {
      Interleavings<?> written = (Interleavings<?>) check;
      scenarios.addAll(written.scenarios());
      if (subject.target.depth == Depth.DEEP || subject.target.script != null) {
        scenarios.addAll(written.deepOnly());
      }
    }
    return scenarios;
  }

  /**
   * Searches scenarios that are written out, with ever more preemptions for as long as effort
   * lasts.
   */
  Answer written(List<Scenario<?>> mixed, double seconds) {
    List<Scenario<Object>> scenarios = new ArrayList<>();
    mixed.forEach(scenario -> scenarios.add(untyped(scenario)));
    Campaign<Object> campaign = Campaign.ofWritten(subject.effort);
    Script script = subject.target.script;
    if (script != null) {
      scenarios.removeIf(scenario -> !scenario.title().equals(script.title()));
      if (scenarios.isEmpty()) {
        throw new BadInputException(
            subject.target.scriptedClaim + " has no scenario \"" + script.title() + "\"");
      }
      campaign.stage("scenarios", scenarios, script.preemptions(), Campaign.WHOLE);
    } else {
      scenarios.sort(Comparator.comparingInt(scenario -> scenario.actors().size()));
      campaign.stage("scenarios", scenarios, 0, subject.allowance(seconds / 3));
      campaign.stage("scenarios", scenarios, 1, subject.allowance(seconds * 2 / 3));
      for (int bound = 2;
          bound <= BOUND_OF_QUICK + (subject.target.depth == Depth.DEEP ? 1 : 0);
          bound++) {
        campaign.stage("scenarios", scenarios, bound, subject.allowance(seconds / 4));
      }
    }
    campaign.stageStaleReads(script != null ? Campaign.WHOLE : subject.allowance(seconds / 2));
    return Answer.of(campaign, Script::ofWritten);
  }

  @SuppressWarnings("unchecked") // A scenario is only ever given the state that it has made itself.
  private static Scenario<Object> untyped(Scenario<?> scenario) {
    return (Scenario<Object>) scenario;
  }
}
