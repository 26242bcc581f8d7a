package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.ContractClaims.AS_IT_GROWS;
import static org.heddle.testbed.verify.ContractClaims.AT_REST;
import static org.heddle.testbed.verify.ContractClaims.LINEARIZABLE;
import static org.heddle.testbed.verify.ContractClaims.SEQUENTIAL;
import static org.heddle.testbed.verify.ContractClaims.WEAKLY_CONSISTENT;
import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.INSERT;
import static org.heddle.testbed.workload.Operation.Kind.SPARE_INSERT;
import static org.heddle.testbed.workload.Operation.Kind.WAITING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.Conservation;
import org.heddle.testbed.contract.DataType;
import org.heddle.testbed.contract.DataType.Shape;
import org.heddle.testbed.contract.PollOperation;
import org.heddle.testbed.explorer.Finding;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.explorer.Search;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Kind;
import org.jspecify.annotations.Nullable;

/** The claims whose scenarios are generated from the operations of a data type. */
final class CollectionClaims<T> {
  private static final int MOST_FAULTS = 30;

  /**
   * If the class starts threads of its own, a long scenario has too many interleavings with them to
   * be searched to its end.
   */
  private static final long EFFORT_ALONE = 20_000;

  private final Subject subject;
  private final DataType<T> type;
  private @Nullable SequentialProfile<T> profile;
  private @Nullable InitialStates<T> starts;
  private @Nullable Verdict alone;

  /** Whether what is wrong on one thread has been taken out. */
  private boolean restIsRight;

  private boolean isRefuted;

  CollectionClaims(Subject subject, DataType<T> type) {
    this.subject = subject;
    this.type = type;
  }

  void declareIn(ContractClaims claims) {
    claims.add(
        SEQUENTIAL, "On one thread, each call gives what the specification gives.", 1, this::alone);
    claims.add(
        LINEARIZABLE,
        "Each call on one element appears to take effect at one instant.",
        16,
        this::linearizable);
    claims.add(
        AS_IT_GROWS,
        "That also holds at the sizes, up to "
            + SequentialProfile.FULLEST
            + ", at which the class takes a new path.",
        6,
        this::asItGrows);
    if (type.shape() != Shape.CUSTOM) {
      claims.add(
          AT_REST,
          "Once racing calls have returned, size, traversals and bulk methods agree with them.",
          2,
          this::atRest);
      claims.add(
          WEAKLY_CONSISTENT,
          "Beside changes, the class's own traversals and bulk methods lose, double and invent nothing.",
          3,
          this::weaklyConsistent);
    }
    if (Publication.suits(subject.target, type)) {
      claims.add(
          "safe-publication",
          "What was written before an element was inserted is visible to whoever gets that element.",
          2,
          () -> new Publication<>(surveyForRaces()).verdict());
    }
    if (type.isNavigable()) {
      new NavigationClaims<>(subject, this).declareIn(claims);
    }
    String obstructionFree =
        "Each call finishes while the other threads stand still, wherever they have stopped";
    if (subject.target.promises.contains(Promise.OBSTRUCTION_FREE)) {
      claims.add(
          Promise.OBSTRUCTION_FREE.toString(), obstructionFree + ".", 4, () -> nonBlocking(false));
    }
    if (subject.target.promises.contains(Promise.LOCK_FREE)) {
      claims.add(
          Promise.LOCK_FREE.toString(),
          obstructionFree + ", and no calls keep each other from finishing.",
          7,
          () -> nonBlocking(true));
    }
  }

  /** The profile, without the methods that are wrong on one thread. */
  SequentialProfile<T> surveyForRaces() {
    if (!subject.target.isScripted()
        && canGenerate()
        && alone().status() != Verdict.Status.HOLDS
        && !restIsRight) {
      throw new NotApplicableError("the class fails on one thread");
    }
    return profile();
  }

  private SequentialProfile<T> profile() {
    if (profile == null) {
      profile = new SequentialProfile<>(subject, type);
    }
    return profile;
  }

  InitialStates<T> starts() {
    if (starts == null) {
      starts = new InitialStates<>(profile());
    }
    return starts;
  }

  private boolean canGenerate() {
    SupportedOperations<T> operations = profile().operations;
    return !operations.insertions().isEmpty()
        && (type.shape() == Shape.CUSTOM
            || !operations
                .of(kind -> kind.isAtomic() && kind != INSERT && kind != SPARE_INSERT)
                .isEmpty());
  }

  /** Gives the first fault, and goes on without each faulty method until the rest is right. */
  private Verdict alone() {
    for (int faults = 0;
        alone == null || (faults > 0 && faults < MOST_FAULTS && canGenerate());
        faults++) {
      SearchPlan<T> plan = plan(this::expectLinearizable, true);
      plan.unlessScripted(
          templates -> {
            plan.search.stage("sequences", templates.sequences(), 0, Search.WHOLE, EFFORT_ALONE);
            if (type.isNavigable() && plan.search.finding().isEmpty()) {
              plan.search.stage(
                  "sequences",
                  new NavigationSequences<>(profile(), new NavigationStates<>(profile(), starts()))
                      .all(),
                  0,
                  Search.WHOLE,
                  EFFORT_ALONE);
            }
          });
      plan.search.shrink(this::expectLinearizable);
      Verdict verdict =
          noting(subject.verdictOf(plan.search, NamedScenario::ofGenerated), profile().describe());
      alone = Objects.requireNonNullElse(alone, verdict);
      Optional<Finding<T>> fault = plan.search.finding();
      restIsRight = fault.isEmpty() && verdict.status() == Verdict.Status.HOLDS;
      if (fault.isEmpty() || subject.target.isScripted()) {
        break;
      }
      profile().operations.takeOut(fault.get().scenario().actors().get(0).ops(), verdict);
    }
    return alone;
  }

  private Verdict linearizable() {
    SearchPlan<T> plan = racing(this::expectLinearizable, true);
    plan.unlessScripted(
        templates -> {
          List<Scenario<T>> pairs = templates.pairs();
          plan.stage("pairs of calls", pairs, 1, 3);
          plan.stage(
              "of one call against two",
              () -> templates.ofCore("one call against two", 1, 2),
              1,
              2.5,
              1,
              2);
          plan.stage("pairs of calls", pairs, 2, 1.5);
          plan.statedBounds(pairs, templates::random);
          if (subject.target.allows(1, 1, 1)) {
            List<Scenario<T>> triples = templates.ofCore("three calls against each other", 1, 1, 1);
            plan.stage("of three threads", triples, 1, 0.5);
            plan.stage("of three threads", triples, 2, 1);
            plan.stageOfFew("of three threads", triples, 3, 4);
          }
          plan.stage("with the same two calls on two threads", templates::mirrored, 2, 1.5, 2, 2);
          plan.random("random ones of one call against three", 1, 0.5, 1, 3);
          plan.random("of two against two", 2, 0.5, 2, 2);
          plan.random("random ones of three threads", 2, 0.5, 1, 1, 1);
          if (profile().racesWaits) {
            plan.random("of two calls against two other threads", 2, 2, 1, 1, 2);
          }
          if (subject.target.depth == Depth.DEEP) {
            plan.random("of three against three", 3, 3, 3, 3);
            plan.random("of three threads with two calls", 2, 3, 2, 2, 2);
          }
        });
    Verdict verdict = plan.finish(3);
    isRefuted = verdict.failure() != null;
    return verdict;
  }

  private Verdict asItGrows() {
    requireNoEcho();
    SearchPlan<T> plan = racing(this::expectLinearizable, true);
    plan.unlessScripted(
        templates -> {
          List<Scenario<T>> pairs = templates.pairsAtNewPaths();
          plan.stage("pairs of calls", pairs, 1, 4);
          if (!pairs.isEmpty() && subject.target.allows(1, 2)) {
            plan.random("random ones of one call against two", templates.randomAtNewPaths(2), 1, 1);
          }
          plan.stage("pairs of calls", pairs, 2, 1);
          if (!pairs.isEmpty()
              && subject.target.depth == Depth.DEEP
              && subject.target.allows(1, 1, 1)) {
            plan.random("of three threads", templates.randomAtNewPaths(1, 1), 2, 3);
          }
        });
    Verdict verdict = plan.finish(2);
    return subject.target.isScripted()
        ? verdict
        : noting(
            verdict,
            "new paths at the sizes "
                + starts().thresholds().stream()
                    .map(InitialStates.Threshold::size)
                    .distinct()
                    .sorted()
                    .map(String::valueOf)
                    .collect(Collectors.joining(", ")));
  }

  private Verdict atRest() {
    requireNoEcho();
    SearchPlan<T> plan = racing(this::expectLinearizable, true);
    if (profile().operations.of(Kind::isBulk).isEmpty()) {
      throw new NotApplicableError("the class has none of these methods");
    }
    plan.unlessScripted(
        templates -> plan.stage("pairs of calls", templates.pairsThenAtRest(), 1, 2));
    return plan.finish(1);
  }

  private Verdict weaklyConsistent() {
    requireNoEcho();
    List<Operation<? super T>> ending = surveyForRaces().operations.of(ENDING::equals);
    // Without all of its ending, a scenario would seem to lose what is left.
    SearchPlan<T> plan =
        racing(
            scenario ->
                Optional.of(scenario)
                    .filter(whole -> whole.after().size() == ending.size())
                    .map(Conservation::expectedOf),
            true);
    if (profile().builds.get(0).bound() < ScenarioTemplates.ELEMENTS_IN_BULK
        || ending.stream().noneMatch(last -> last.effect() == Operation.Effect.TAKES)) {
      throw new NotApplicableError(
          "it needs room for "
              + ScenarioTemplates.ELEMENTS_IN_BULK
              + " elements, and a call that shows what is left");
    }
    plan.unlessScripted(
        templates -> {
          List<Operation<? super T>> own = profile().operations.ownBulk(!profile().failsFast());
          if (own.isEmpty()) {
            throw new NotApplicableError("the class has none of these methods of its own");
          }
          List<Scenario<T>> pairs = templates.inBulk(own, 1);
          plan.stage("against one change", pairs, 1, 1.5);
          plan.stage("against two", () -> templates.inBulk(own, 2), 1, 1, 1, 2);
          plan.stage("against one change", pairs, 2, 0.5);
        });
    return plan.finish(1);
  }

  private Verdict nonBlocking(boolean isLockFree) {
    SearchPlan<T> plan =
        racing(
            scenario ->
                Optional.of(scenario)
                    .filter(any -> expectLinearizable(any).isPresent())
                    .map(NonBlocking::expectedOf),
            false);
    List<Scenario<T>> rivals = new ArrayList<>(plan.scripted().stream().toList());
    plan.unlessScripted(
        templates -> {
          rivals.addAll(templates.pairs());
          plan.stage("pairs of calls", rivals, 1, 1.5);
          plan.stage("pairs at new paths", templates.pairsAtNewPaths(), 1, 1);
          plan.stage(
              "of one call against two",
              () -> templates.ofCore("one call against two", 1, 2),
              1,
              1,
              1,
              2);
          plan.random("random ones of three threads", 2, 0.5, 1, 1, 1);
          plan.statedBounds(rivals, templates::random);
          if (type.isNavigable()) {
            List<Scenario<T>> navigating = new NavigationClaims<>(subject, this).racesForProgress();
            plan.stage("pairs with a call that navigates or polls", navigating, 1, 1);
            rivals.addAll(navigating);
            Collections.shuffle(rivals, new Random(1));
          }
          if (subject.target.allows(1, 1, 1)) {
            rivals.addAll(templates.ofCore("three calls against each other", 1, 1, 1));
          }
        });
    if (isLockFree && plan.search.finding().isEmpty()) {
      plan.search.seekLivelocks(rivals, subject.allowance(3));
      if (plan.search.finding().isPresent()) {
        return subject.verdictOf(plan.search, NamedScenario::ofGenerated);
      }
    }
    return plan.finish(2);
  }

  private Optional<Scenario<T>> expectLinearizable(Scenario<T> scenario) {
    boolean mayWait =
        profile().racesWaits
            || Stream.concat(
                    scenario.before().stream(),
                    scenario.actors().stream().flatMap(actor -> actor.ops().stream()))
                .anyMatch(op -> Call.of(op).operation.kind() == WAITING);
    return Linearizability.expectedOf(
        type.isNavigable() && subject.target.pollMayMiss
            ? PollOperation.mayMissIn(scenario)
            : scenario,
        Instantiation.of(scenario).model(),
        mayWait || (type.shape() == Shape.CUSTOM && subject.target.isScripted()));
  }

  SearchPlan<T> racing(Search.Oracle<T> oracle, boolean observed) {
    if (surveyForRaces().onlyHandsOver()) {
      throw new NotApplicableError("the queue holds nothing: it only hands elements over");
    }
    return plan(oracle, observed);
  }

  private SearchPlan<T> plan(Search.Oracle<T> oracle, boolean observed) {
    if (!subject.target.isScripted() && !canGenerate()) {
      throw new NotApplicableError(
          "it needs a call that inserts and one that removes or reads, neither of which waits");
    }
    return new SearchPlan<>(profile(), starts(), oracle, observed);
  }

  private void requireNoEcho() {
    if (isRefuted) {
      throw new NotApplicableError(ContractClaims.ECHO);
    }
  }

  /** The verdict, with more said of what was searched if it holds. */
  static Verdict noting(Verdict verdict, String more) {
    return verdict.status() == Verdict.Status.HOLDS
        ? Verdict.holds(verdict.summary() + "; " + more, verdict.counts())
        : verdict;
  }
}
