package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.heddle.testbed.check.BadInputException;

/**
 * One claim that is put to a class.
 *
 * @param seconds about how long it takes at quick depth, so that the work can be shared out
 * @param check answers it. It runs only in a child JVM.
 */
record Question(String name, String statement, int seconds, Function<Examination, Answer> check) {
  static final String SEQUENTIAL = "sequential";
  static final String LINEARIZABLE = "linearizable";
  static final String AS_IT_GROWS = "linearizable-as-it-grows";
  static final String AT_REST = "consistent-at-rest";

  /** The answer to a claim that would only repeat a violation. */
  static final Answer ECHO =
      Answer.notChecked("it includes " + LINEARIZABLE + ", which is violated");

  /** The claims of a target, in the order in which they are shown. Listing them runs nothing. */
  static List<Question> about(Target target) {
    List<Question> all = new ArrayList<>();
    List<Vocabulary<?>> vocabularies = Vocabulary.of(target);
    for (Vocabulary<?> vocabulary : vocabularies) {
      all.addAll(suffixed(all, CollectionQuestions.of(target, vocabulary), vocabulary.name()));
    }
    if (target.has(Contract.BLOCKING_QUEUE)) {
      all.addAll(Waiting.questions(target, vocabularies.get(0)));
    }
    if (target.has(Contract.READ_WRITE_LOCK) || target.has(Contract.LOCK)) {
      all.addAll(suffixed(all, LockQuestions.of(target), "lock"));
    }
    if (target.has(Contract.EXECUTOR)) {
      all.addAll(ExecutorQuestions.all());
    }

    if (target.promises.contains(Promise.RACE_FREE)) {
      all.add(RaceFreedom.over(List.copyOf(all)));
    }
    if (target.script == null) {
      return all;
    }
    return List.of(
        all.stream()
            .filter(question -> question.name().equals(target.scriptedClaim))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        target.className
                            + " has no claim "
                            + target.scriptedClaim
                            + ", only "
                            + all.stream().map(Question::name).toList())));
  }

  /** Whether the answers so far have a counterexample to linearizability. */
  static boolean isRefuted(Map<String, Answer> answers) {
    Answer plain = answers.get(LINEARIZABLE);
    return plain != null && plain.script() != null;
  }

  /** Two claims include linearizability. Where that fails, their failures would only repeat it. */
  boolean repeatsLinearizability() {
    return name.equals(AS_IT_GROWS) || name.equals(AT_REST);
  }

  /** Whether it is about more than one thread. */
  boolean isConcurrent() {
    return !name.startsWith(SEQUENTIAL);
  }

  /** A class with two contracts has some claims twice, and the later ones say which they are. */
  private static List<Question> suffixed(
      List<Question> earlier, List<Question> later, String contract) {
    return earlier.isEmpty()
        ? later
        : later.stream()
            .map(
                one ->
                    new Question(
                        one.name() + "-as-" + contract,
                        one.statement(),
                        one.seconds(),
                        one.check()))
            .toList();
  }
}
