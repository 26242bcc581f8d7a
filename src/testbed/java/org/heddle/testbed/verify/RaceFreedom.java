package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.MemoryRules.Races;

/** The claim that a class has no data race in the scenarios of its other claims. */
final class RaceFreedom {
  /**
   * A data race shows in almost any run that has both accesses, so a part of the effort will do.
   */
  private static final double SHARE = 0.25;

  private RaceFreedom() {}

  static Question over(List<Question> others) {
    return new Question(
        Promise.RACE_FREE.toString(),
        "No two accesses to one variable conflict, with one of them plain and nothing to order them.",
        1 + (int) (SHARE * others.stream().mapToInt(Question::seconds).sum()),
        examination -> {
          examination.subject.share = SHARE;
          return answer(examination, others);
        });
  }

  private static Answer answer(Examination examination, List<Question> others) {
    Target target = examination.subject.target;
    List<String> searched = new ArrayList<>();
    BadInputException misfit = null;
    for (Question other : others) {
      if (target.script != null && !other.isConcurrent()) {
        continue;
      }
      MemoryRules.use(target.memory, other.isConcurrent() ? Races.VIOLATE : Races.IGNORED);
      Answer answer;
      try {
        answer = other.check().apply(examination);
      } catch (BadInputException e) {
        misfit = e; // A scenario that is replayed belongs to only some of the claims.
        continue;
      }
      Verdict verdict = answer.verdict();
      if (verdict != null && !answer.holds()) {
        return verdict.failure() == null
                || verdict.failure() == Failure.DATA_RACE
                || target.script != null
            ? answer
            : Answer.notChecked("it includes " + other.name() + ", which is violated");
      }
      if (verdict != null && other.isConcurrent()) {
        searched.add("as for " + other.name() + ": " + verdict.summary());
      }
    }
    if (searched.isEmpty() && misfit != null) {
      throw misfit;
    }
    return searched.isEmpty()
        ? Answer.notChecked("no other claim puts two threads against each other")
        : Answer.of(Verdict.holds(String.join("; ", searched), Map.of()));
  }
}
