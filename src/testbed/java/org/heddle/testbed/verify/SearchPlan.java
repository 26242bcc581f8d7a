package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.ENDING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Search;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The search of one claim's generated scenarios, kept to the bounds that the user has stated.
 * Allowances are in seconds of {@link Effort}.
 */
final class SearchPlan<T> {
  private static final double SECONDS_AT_STATED_BOUNDS = 6;
  private static final long EFFORT_TO_AIM = 750;

  final Search<T> search;

  private final SequentialProfile<T> profile;
  private final Subject subject;
  private final Target target;
  private final Search.Oracle<T> oracle;
  private final ScenarioTemplates<T> templates;
  private final @Nullable Scenario<T> scripted;

  /**
   * @param observed whether scenarios end by showing their state
   */
  SearchPlan(
      SequentialProfile<T> profile,
      InitialStates<T> starts,
      Search.Oracle<T> oracle,
      boolean observed) {
    this.profile = profile;
    this.oracle = oracle;
    subject = profile.subject;
    target = subject.target;
    search = subject.search(oracle);
    templates = new ScenarioTemplates<>(profile, starts, observed);
    scripted =
        target.isScripted()
            ? scenarioOf(
                Objects.requireNonNullElseGet(target.script, () -> NamedScenario.ofStated(target)),
                observed && target.script == null)
            : null;
  }

  /** The one scenario that the user has written out. */
  Optional<Scenario<T>> scripted() {
    return Optional.ofNullable(scripted);
  }

  /** Runs the stages, or in their place that scenario. */
  void unlessScripted(Consumer<ScenarioTemplates<T>> stages) {
    if (scripted == null) {
      stages.accept(templates);
      return;
    }
    if (target.script == null && oracle.apply(scripted).isEmpty()) {
      throw new BadInputException(
          "by the specification, a call of this scenario may wait for ever. Add the calls that let it go on");
    }
    search.stage(
        "scenarios",
        List.of(scripted),
        Objects.requireNonNullElseGet(target.script, () -> NamedScenario.ofStated(target))
            .preemptions(),
        Search.WHOLE);
  }

  void stage(String what, List<Scenario<T>> scenarios, int preemptions, double seconds) {
    search.stage(what, scenarios, capped(preemptions), subject.allowance(seconds));
  }

  /** The same, where one scenario may take the whole allowance. */
  void stageOfFew(String what, List<Scenario<T>> scenarios, int preemptions, double seconds) {
    search.stage(
        what,
        scenarios,
        capped(preemptions),
        subject.allowance(seconds),
        subject.allowance(seconds));
  }

  /** The same, for scenarios that may each be too large to finish, and each get the allowance. */
  void stageOfLarge(String what, List<Scenario<T>> scenarios, int preemptions, double seconds) {
    long each = subject.allowance(seconds);
    search.stage(what, scenarios, capped(preemptions), each * scenarios.size(), each);
  }

  /** The same, if threads of these lengths are allowed. */
  void stage(
      String what,
      Supplier<List<Scenario<T>>> scenarios,
      int preemptions,
      double seconds,
      int... lengths) {
    if (target.allows(lengths) && search.finding().isEmpty()) {
      stage(what, scenarios.get(), preemptions, seconds);
    }
  }

  void random(String what, int preemptions, double seconds, int... lengths) {
    if (target.allows(lengths)) {
      random(what, templates.random(lengths), preemptions, seconds);
    }
  }

  void random(String what, Supplier<Scenario<T>> supply, int preemptions, double seconds) {
    search.stage(
        what,
        supply,
        capped(preemptions),
        subject.allowance(seconds),
        subject.allowance(seconds / 3));
  }

  /**
   * The same, for scenarios that take about as long to draw as a cheap class takes to run them.
   * That work is no part of the effort, so their number is limited too.
   */
  void aimedAtRandom(String what, Supplier<Scenario<T>> supply, int preemptions, double seconds) {
    long most = subject.allowance(seconds) / EFFORT_TO_AIM;
    List<Scenario<T>> drawn = new ArrayList<>();
    random(
        what,
        () -> {
          if (drawn.size() <= most) {
            drawn.add(supply.get());
          }
          return drawn.get(drawn.size() - 1); // A stage ends when nothing new comes.
        },
        preemptions,
        seconds);
  }

  /**
   * Searches scenarios of the size that the user has stated. With a stated bound on preemptions,
   * none that is begun is given up.
   *
   * @param random draws scenarios with threads of the given lengths
   */
  void statedBounds(List<Scenario<T>> pairs, Function<int[], Supplier<Scenario<T>>> random) {
    boolean hasBound = target.preemptions != Target.UNSET;

    int[] lengths = new int[Math.max(2, target.threads)];
    Arrays.fill(
        lengths,
        target.callsPerThread != Target.UNSET ? target.callsPerThread : lengths.length > 2 ? 1 : 2);
    if (!hasBound && IntStream.of(lengths).sum() <= 4 && lengths.length <= 3) {
      return; // The usual stages have that size.
    }
    long allowance = subject.allowance(SECONDS_AT_STATED_BOUNDS);
    if (hasBound) {
      search.stage("pairs of calls", pairs, target.preemptions, allowance / 2, Search.WHOLE);
    }
    String what =
        "random ones of "
            + lengths.length
            + " threads with "
            + Verdict.count(lengths[0], "call")
            + " each";
    search.stage(
        what,
        random.apply(lengths),
        hasBound ? target.preemptions : NamedScenario.usualBound(lengths),
        allowance,
        hasBound || target.threads > 3 || lengths[0] > 2 ? Search.WHOLE : allowance / 3);
  }

  /** Adds the runs with stale reads, cuts a violation down, and gives the verdict. */
  Verdict finish(double seconds) {
    search.weaken(scripted != null ? Search.WHOLE : subject.allowance(seconds));
    if (target.scenario.isEmpty()) {
      search.shrink(oracle);
    }
    return subject.verdictOf(search, NamedScenario::ofGenerated);
  }

  private int capped(int preemptions) {
    return target.preemptions == Target.UNSET
        ? preemptions
        : Math.min(preemptions, target.preemptions);
  }

  private Scenario<T> scenarioOf(NamedScenario script, boolean addsEnding) {
    if (script.threads().isEmpty()) {
      throw new BadInputException("give the calls of each thread with thread()");
    }
    Scenario<T> scenario =
        profile
            .builds
            .get(0)
            .scenario("the calls given")
            .before(parse(script.before()))
            .after(parse(script.after()));
    for (List<String> thread : script.threads()) {
      scenario = scenario.thread(Scenario.Role.ORDINARY, parse(thread));
    }
    return addsEnding ? scenario.after(endingOf(scenario)) : scenario;
  }

  /** Shows what the scenario has left, of each key that it names. */
  private List<Op<? super T>> endingOf(Scenario<T> scenario) {
    List<Integer> named =
        Stream.concat(
                scenario.before().stream(),
                scenario.actors().stream().flatMap(actor -> actor.ops().stream()))
            .map(Call::of)
            .flatMap(
                call ->
                    call.operation.kind() == Operation.Kind.ORDERED
                        ? call.keys().stream()
                        : call.members().stream().limit(1))
            .distinct()
            .sorted()
            .toList();
    return profile.operations.of(ENDING::equals).stream()
        .filter(last -> !last.parameters().contains(Operation.Parameter.NEW))
        .<Op<? super T>>map(
            last -> last.with(subject.elements, last.parameters().isEmpty() ? List.of() : named))
        .toList();
  }

  private List<Op<? super T>> parse(List<String> calls) {
    return calls.stream().<Op<? super T>>map(profile::parse).toList();
  }
}
