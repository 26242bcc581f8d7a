package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.MemoryRules.Races;
import org.heddle.testbed.explorer.runtime.NotApplicableError;

/** The claim that a class has no data race in the scenarios of its other claims. */
final class RaceFreedom {
  /**
   * A data race shows in almost any run that has both accesses, so a part of the effort will do.
   */
  private static final double SHARE = 0.25;

  private RaceFreedom() {}

  static void declareIn(ContractClaims claims, List<ContractCheck> others) {
    claims.add(
        Promise.RACE_FREE.toString(),
        "No two accesses to one variable conflict, with one of them plain and nothing to order them.",
        1 + (int) (SHARE * others.stream().mapToInt(ContractCheck::seconds).sum()),
        () -> verdict(claims.subject, others));
  }

  private static Verdict verdict(Subject subject, List<ContractCheck> others) {
    Target target = subject.target;
    subject.share = SHARE;
    List<String> searched = new ArrayList<>();
    BadInputException misfit = null;
    for (ContractCheck other : others) {
      if (target.script != null && !other.isConcurrent()) {
        continue;
      }
      MemoryRules.use(target.memory, other.isConcurrent() ? Races.VIOLATE : Races.IGNORED);
      Verdict verdict;
      try {
        verdict = other.check().get();
      } catch (NotApplicableError notChecked) {
        continue;
      } catch (BadInputException e) {
        misfit = e; // A scenario that is replayed belongs to only some of the claims.
        continue;
      }
      if (verdict.status() == Verdict.Status.HOLDS || !other.isConcurrent()) {
        if (other.isConcurrent()) {
          searched.add("as for " + other.name() + ": " + verdict.summary());
        }
      } else if (verdict.failure() == null
          || verdict.failure() == Failure.DATA_RACE
          || target.script != null) {
        return verdict;
      } else {
        throw new NotApplicableError("it includes " + other.name() + ", which is violated");
      }
    }
    if (searched.isEmpty()) {
      if (misfit != null) {
        throw misfit;
      }
      throw new NotApplicableError("no other claim puts two threads against each other");
    }
    return Verdict.holds(String.join("; ", searched), Map.of());
  }
}
