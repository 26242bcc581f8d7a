package org.heddle.testbed.verify;

import static org.heddle.testbed.contract.NavigationOperation.Use.NAVIGATES;
import static org.heddle.testbed.contract.NavigationOperation.Use.POLLS;
import static org.heddle.testbed.contract.NavigationOperation.Use.READS;
import static org.heddle.testbed.contract.NavigationOperation.Use.SCANS;
import static org.heddle.testbed.contract.NavigationOperation.Use.WRITES;
import static org.heddle.testbed.workload.Operation.Kind.ORDERED;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.contract.PollOperation;
import org.heddle.testbed.contract.ScanOrder;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.Search;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Operation;

/**
 * The claims that a navigable map or set has beyond those of any map or set. Each is about methods
 * of its own, so that a fault in one sort leaves the verdicts on the others.
 */
record NavigationClaims<T>(Subject subject, CollectionClaims<T> collection) {
  static final String NAVIGATION = "navigation-linearizable";
  static final String VIEWS = "views-linearizable";
  static final String POLLS_ONCE = "polls-take-once";
  static final String POLLS_LINEARIZABLE = "polls-linearizable";
  static final String IN_ORDER = "iterates-in-order";

  private static final String IF_POLLS_MAY_MISS =
      "The usual skip list does not promise this. If "
          + POLLS_ONCE
          + " holds and is all that the class promises, declare --poll-may-miss.";

  /** So many random races, on the object and through views, are added to a claim of progress. */
  private static final int RACES_FOR_PROGRESS = 150;

  void declareIn(ContractClaims claims) {
    claims.add(
        NAVIGATION,
        "first, last, lower, floor, ceiling and higher each give what was right at one instant.",
        9,
        this::navigation);
    claims.add(
        VIEWS,
        "Each call that navigates a view, or is about one of its keys, appears to take effect at one instant.",
        3,
        this::views);
    claims.add(
        POLLS_ONCE,
        "A poll removes what it gives at one instant, and passes over only keys that other threads insert.",
        3,
        () -> polls(scenario -> linearizable(PollOperation.mayMissIn(scenario))));
    if (!subject.target.pollMayMiss) {
      claims.add(
          POLLS_LINEARIZABLE,
          "What a poll removes is the first key, or the last, at that instant.",
          3,
          () -> withAdvice(polls(this::linearizable)));
    }
    claims.add(
        IN_ORDER,
        "Beside changes, a traversal keeps to its order and its range, and misses no key that stays.",
        2,
        this::inOrder);
  }

  /** Pairs of calls, for a claim of progress. */
  List<Scenario<T>> racesForProgress() {
    List<Scenario<T>> races = new ArrayList<>();
    for (boolean isDirect : List.of(true, false)) {
      List<Operation<? super T>> operations =
          raceable(each -> each.isDirect() == isDirect && each.use().isAtomic());
      if (!operations.isEmpty() && hasRoom()) {
        NavigationTemplates<T> templates = draftsOf(operations);
        races.addAll(templates.mirrored());
        Stream.generate(templates.random(1, 1)).limit(RACES_FOR_PROGRESS).forEach(races::add);
      }
    }
    return races;
  }

  private Verdict navigation() {
    SearchPlan<T> plan = collection.racing(this::linearizable, true);
    plan.unlessScripted(
        unused -> {
          NavigationTemplates<T> templates =
              draftsOf(raceable(each -> each.isDirect() && each.use() == NAVIGATES));
          // With no insertion beside it, even a poll that may miss is linearizable.
          List<Scenario<T>> pairs =
              templates.pairs(raceable(each -> each.isDirect() && each.use() == POLLS));
          plan.stage("pairs of calls", pairs, 1, 1);
          if (subject.target.allows(1, 2)) {
            List<Scenario<T>> triples = templates.againstTwoUpdates();
            plan.stage("against two updates", triples, 1, 1);
            plan.stage("against two updates", triples, 2, 0.5);
          }
          plan.stage("after two updates have raced", templates.afterUpdates(), 1, 0.5);
          plan.stage("pairs of calls", pairs, 2, 0.25);
          plan.statedBounds(pairs, templates::random);
          random(plan, "random ones of one call against three", templates, 1, 0.5, 1, 3);
          random(plan, "of two calls against one", templates, 1, 0.25, 2, 1);
          random(plan, "of two against two", templates, 2, 0.25, 2, 2);
          atNewPaths(plan, templates, 0.5);
          plan.stage(
              "against two updates that overlap",
              () -> templates.againstOverlappingUpdates(false),
              2,
              2,
              1,
              1,
              2);
          if (subject.target.depth == Depth.DEEP) {
            if (subject.target.allows(1, 1, 1, 2) && plan.search.finding().isEmpty()) {
              plan.stageOfLarge(
                  "of four threads", templates.againstOverlappingUpdates(true), 3, 0.75);
            }
            random(plan, "of one against three, with more preemptions", templates, 3, 1, 1, 3);
            random(plan, "of three threads with two calls", templates, 2, 1, 2, 2, 2);
          }
        });
    return plan.finish(1);
  }

  private Verdict views() {
    SearchPlan<T> plan = collection.racing(this::linearizable, true);
    plan.unlessScripted(
        unused -> {
          NavigationTemplates<T> templates =
              draftsOf(
                  raceable(
                      each ->
                          !each.isDirect()
                              && List.of(NAVIGATES, READS, WRITES).contains(each.use())));
          plan.stage("of a call against itself", templates.mirrored(), 1, 0.25);
          random(plan, "random pairs", templates, 1, 0.5, 1, 1);
          random(plan, "of one call against two", templates, 1, 1.25, 1, 2);
          plan.statedBounds(List.of(), templates::random);
          random(plan, "of one against three", templates, 1, 0.25, 1, 3);
          random(plan, "of two against two", templates, 2, 0.25, 2, 2);
          if (subject.target.depth == Depth.DEEP) {
            random(plan, "of three threads", templates, 2, 1, 1, 1, 2);
          }
        });
    return plan.finish(0.5);
  }

  private Verdict polls(Search.Oracle<T> oracle) {
    SearchPlan<T> plan = collection.racing(oracle, true);
    plan.unlessScripted(
        unused -> {
          NavigationTemplates<T> templates = draftsOf(raceable(each -> each.use() == POLLS));
          List<Scenario<T>> pairs =
              templates.pairs(raceable(each -> each.isDirect() && each.use() == POLLS));
          plan.stage("pairs of calls", pairs, 2, 0.5);
          plan.stage("of a call against itself", templates.mirrored(), 1, 0.25);
          plan.stage("of one call against two", templates::againstTwoCalls, 1, 0.75, 1, 2);
          plan.statedBounds(pairs, templates::random);
          random(plan, "random pairs", templates, 1, 0.25, 1, 1);
          random(plan, "random ones of one call against two", templates, 1, 0.5, 1, 2);
          atNewPaths(plan, templates, 0.25);
          random(plan, "of three threads", templates, 2, 0.25, 1, 1, 1);
          if (subject.target.depth == Depth.DEEP) {
            random(plan, "of three against three", templates, 2, 1, 3, 3);
          }
        });
    return plan.finish(0.5);
  }

  private Verdict inOrder() {
    SearchPlan<T> plan =
        collection.racing(
            scenario -> ScanOrder.expectedOf(scenario, Instantiation.of(scenario).model()), true);
    plan.unlessScripted(
        unused -> {
          SequentialProfile<T> profile = collection.surveyForRaces();
          NavigationState<T> full = states().holding(0, 1, 3, 4);
          List<Operation<? super T>> own =
              profile.operations.own(
                  ordered(each -> each.use() == SCANS), scan -> !full.failsFast(scan));
          if (own.isEmpty()) {
            throw new NotApplicableError(
                "the class has no traversal of its own that may be used beside changes");
          }
          NavigationTemplates<T> templates = draftsOf(own);
          plan.stage("against one update", templates.pairs(List.of()), 1, 0.25);
          plan.stage("against two", templates::againstTwoUpdates, 1, 0.5, 1, 2);
          random(plan, "random pairs", templates, 2, 0.25, 1, 1);
          random(plan, "random ones against three updates", templates, 1, 0.5, 1, 3);
          atNewPaths(plan, templates, 0.25);
        });
    return plan.finish(0.5);
  }

  private void random(
      SearchPlan<T> plan,
      String what,
      NavigationTemplates<T> templates,
      int preemptions,
      double seconds,
      int... lengths) {
    if (subject.target.allows(lengths) && plan.search.finding().isEmpty()) {
      plan.aimedAtRandom(what, templates.random(lengths), preemptions, seconds);
    }
  }

  private void atNewPaths(SearchPlan<T> plan, NavigationTemplates<T> templates, double seconds) {
    if (plan.search.finding().isEmpty() && !collection.starts().thresholds().isEmpty()) {
      Supplier<Scenario<T>> races = templates.randomAtNewPaths(subject.target.allows(1, 2));
      plan.aimedAtRandom("where the class takes a new path", races, 1, seconds);
    }
  }

  private Optional<Scenario<T>> linearizable(Scenario<T> scenario) {
    return Linearizability.expectedOf(scenario, Instantiation.of(scenario).model(), false);
  }

  private NavigationTemplates<T> draftsOf(List<Operation<? super T>> operations) {
    if (operations.isEmpty()) {
      throw new NotApplicableError("the class has none of these methods");
    }
    return new NavigationTemplates<>(
        collection.surveyForRaces(), collection.starts(), states(), operations);
  }

  private NavigationStates<T> states() {
    if (!hasRoom()) {
      throw new NotApplicableError("it needs room for " + NavigationState.KEYS + " keys");
    }
    return new NavigationStates<>(collection.surveyForRaces(), collection.starts());
  }

  private boolean hasRoom() {
    return new NavigationStates<>(collection.surveyForRaces(), collection.starts()).exist();
  }

  private List<Operation<? super T>> raceable(Predicate<NavigationOperation<?>> suits) {
    return ordered(suits).stream().filter(collection.surveyForRaces().operations::mayRace).toList();
  }

  private List<Operation<? super T>> ordered(Predicate<NavigationOperation<?>> suits) {
    return collection.surveyForRaces().operations.of(ORDERED::equals).stream()
        .filter(operation -> suits.test(NavigationOperation.of(operation)))
        .toList();
  }

  private static Verdict withAdvice(Verdict verdict) {
    if (verdict.failure() == null) {
      return verdict;
    }
    Evidence shown = verdict.evidence();
    List<String> notes = new ArrayList<>(shown.notes());
    notes.add(IF_POLLS_MAY_MISS);
    return verdict.with(
        new Evidence(shown.scenario(), shown.steps(), shown.samples(), notes, shown.test()));
  }
}
