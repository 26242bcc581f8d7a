package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.Word.Use.INSERT;
import static org.heddle.testbed.verify.Word.Use.READ_AT_REST;
import static org.heddle.testbed.verify.Word.Use.SPARE_INSERT;
import static org.heddle.testbed.verify.Word.Use.WRITE_AT_REST;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.explorer.Campaign;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.ObstructionFreedom;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.verify.Starts.Threshold;

/** The claims whose scenarios are drawn from a vocabulary and judged by its specification. */
final class CollectionQuestions<T> {

  private static final double STALE_SECONDS = 3;

  private final Subject subject;
  private final Survey<T> survey;

  private CollectionQuestions(Examination examination, Vocabulary<T> vocabulary) {

    subject = examination.subject;
    survey = examination.survey(vocabulary);
  }

  static <T> List<Question> of(Target target, Vocabulary<T> vocabulary) {
    List<Question> questions = new ArrayList<>();
    questions.add(
        new Question(
            Question.SEQUENTIAL,
            "On one thread, each call gives what the specification gives.",
            1,
            examination -> alone(examination, vocabulary)));
    questions.add(
        raced(
            vocabulary,
            Question.LINEARIZABLE,
            "Each call on one element appears to take effect at one instant.",
            10,
            CollectionQuestions::linearizable));
    questions.add(
        raced(
            vocabulary,
            Question.AS_IT_GROWS,
            "That also holds at the sizes, up to "
                + Survey.FULLEST
                + ", at which the class takes a new path.",
            6,
            CollectionQuestions::asItGrows));
    if (vocabulary.shape() != Vocabulary.Shape.CUSTOM) {
      questions.add(
          raced(
              vocabulary,
              Question.AT_REST,
              "Once racing calls have returned, size, traversals and bulk methods agree with them.",
              2,
              CollectionQuestions::atRest));
    }
    if (Publication.suits(target, vocabulary)) {
      questions.add(Publication.question(vocabulary));
    }
    if (target.promises.contains(Promise.LOCK_FREE)) {
      questions.add(
          raced(
              vocabulary,
              "lock-free",
              "Each call finishes while the other threads stand still, wherever they have stopped. That is obstruction-freedom, which a lock-free class must have.",
              4,
              CollectionQuestions::lockFree));
    }
    return questions;
  }

  /** The answer for one thread. */
  static <T> Answer alone(Examination examination, Vocabulary<T> vocabulary) {
    return examination.alone(
        vocabulary.name(), () -> new CollectionQuestions<>(examination, vocabulary).sequential());
  }

  private static <T> Question raced(
      Vocabulary<T> vocabulary,
      String name,
      String statement,
      int seconds,
      Function<CollectionQuestions<T>, Answer> check) {
    return new Question(
        name,
        statement,
        seconds,
        examination ->
            examination.ifRightAlone(
                () -> alone(examination, vocabulary),
                () -> check.apply(new CollectionQuestions<>(examination, vocabulary))));
  }

  private Answer sequential() {
    return ask(
            scenario -> Linearizability.expectedAlone(scenario, Build.of(scenario).model()),
            true,
            (campaign, draws) -> campaign.stageAlone("sequences", draws.sequences()))
        .noting(survey.describe());
  }

  private Answer linearizable() {
    return ask(
        CollectionQuestions::expectLinearizable,
        true,
        (campaign, draws) -> {
          List<Scenario<T>> pairs = draws.pairs();
          campaign.stage("pairs of calls", pairs, 1, subject.allowance(3));
          campaign.stage("of one call against two", draws.oneAgainstTwo(), 1, subject.allowance(3));
          campaign.stage("pairs", pairs, 2, subject.allowance(2));
          campaign.stage(
              "with the same two calls on two threads",
              draws.mirrored(),
              2,
              subject.allowance(1.5));
          campaign.stage(
              "random ones of one call against three",
              draws.random(1, 3),
              1,
              subject.allowance(0.5));
          campaign.stage("of two against two", draws.random(2, 2), 2, subject.allowance(0.5));
          campaign.stage("of three threads", draws.random(1, 1, 1), 2, subject.allowance(0.5));
          if (subject.target.depth == Depth.DEEP) {
            campaign.stage("of three against three", draws.random(3, 3), 3, subject.allowance(3));
            campaign.stage(
                "of three threads with two calls", draws.random(2, 2, 2), 2, subject.allowance(3));
          }
        });
  }

  private Answer asItGrows() {
    List<Threshold<T>> thresholds = new ArrayList<>();
    Answer answer =
        ask(
            CollectionQuestions::expectLinearizable,
            true,
            (campaign, draws) -> {
              thresholds.addAll(draws.thresholds());
              if (thresholds.isEmpty()) {
                return;
              }
              List<Scenario<T>> pairs = draws.pairsAt(thresholds);
              campaign.stage("pairs of calls", pairs, 1, subject.allowance(4));
              campaign.stage(
                  "random ones of one call against two",
                  draws.randomAt(thresholds, 2),
                  1,
                  subject.allowance(1));
              campaign.stage("pairs", pairs, 2, subject.allowance(1));
              if (subject.target.depth == Depth.DEEP) {
                campaign.stage(
                    "of three threads", draws.randomAt(thresholds, 1, 1), 2, subject.allowance(3));
              }
            });
    return answer.noting(
        "new paths at the sizes "
            + thresholds.stream()
                .map(Threshold::size)
                .distinct()
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(", ")));
  }

  private Answer atRest() {
    if (survey.words(use -> use == READ_AT_REST || use == WRITE_AT_REST).isEmpty()) {
      return Answer.notChecked("the class has none of these methods");
    }
    return ask(
        CollectionQuestions::expectLinearizable,
        true,
        (campaign, draws) ->
            campaign.stage("pairs of calls", draws.pairsThenAtRest(), 1, subject.allowance(2)));
  }

  private Answer lockFree() {
    return ask(
        scenario -> Optional.of(ObstructionFreedom.expectedOf(scenario)),
        false,
        (campaign, draws) -> {
          List<Scenario<T>> pairs = draws.pairs();
          campaign.stage("pairs of calls", pairs, 1, subject.allowance(1.5));
          campaign.stage(
              "pairs at new paths", draws.pairsAt(draws.thresholds()), 1, subject.allowance(1));
          campaign.stage("of one call against two", draws.oneAgainstTwo(), 1, subject.allowance(1));
          campaign.stage(
              "random ones of three threads", draws.random(1, 1, 1), 2, subject.allowance(0.5));
        });
  }

  private static <T> Optional<Scenario<T>> expectLinearizable(Scenario<T> scenario) {
    return Linearizability.expectedOf(scenario, Build.of(scenario).model());
  }

  /** Runs the stages, or in their place the one scenario that the user has written out. */
  private Answer ask(
      Function<Scenario<T>, Optional<Scenario<T>>> judge,
      boolean observed,
      BiConsumer<Campaign<T>, Draws<T>> stages) {
    if (survey.onlyHandsOver()) {
      return Answer.notChecked("the queue holds nothing: it only hands elements over");
    }
    boolean canBeRead =
        survey.vocabulary.shape() == Vocabulary.Shape.CUSTOM
            || !survey
                .words(use -> use.isRaced() && use != INSERT && use != SPARE_INSERT)
                .isEmpty();
    if (survey.insertions().isEmpty() || !canBeRead) {
      return Answer.notChecked(
          "it needs a call that inserts and one that removes or reads, neither of which waits");
    }
    Campaign<T> campaign = Campaign.ofDrawn(subject.effort, judge);
    Script script = subject.target.script;
    if (script == null) {
      stages.accept(campaign, new Draws<>(survey, observed));
    } else {
      campaign.stage("scenario", List.of(scenarioOf(script)), script.preemptions(), Campaign.WHOLE);
    }
    campaign.stageStaleReads(script != null ? Campaign.WHOLE : subject.allowance(STALE_SECONDS));
    return Answer.of(
        campaign, finding -> Script.ofDrawn(finding, Build.of(finding.scenario()).capacity()));
  }

  private Scenario<T> scenarioOf(Script script) {
    if (script.threads().isEmpty()) {
      throw new BadInputException("give the calls of each thread with thread()");
    }
    Scenario<T> scenario =
        survey
            .builds
            .get(0)
            .scenario("the calls given")
            .before(opsNamed(script.before()))
            .after(opsNamed(script.after()));
    for (List<String> thread : script.threads()) {
      scenario = scenario.thread(Scenario.Role.ORDINARY, opsNamed(thread));
    }
    return scenario;
  }

  private List<Op<? super T>> opsNamed(List<String> names) {
    List<Op<? super T>> ops = new ArrayList<>();
    for (String name : names) {
      ops.add(
          survey.vocabulary.words().stream()
              .flatMap(word -> word.named(name).stream())
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "\""
                              + name
                              + "\" is no call of the contract "
                              + survey.vocabulary.name())));
    }
    return ops;
  }
}
