package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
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
