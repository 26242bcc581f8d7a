package org.heddle.testbed.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Milestones;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mail;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.MemoryRules.Races;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.LinesReached;
import org.jspecify.annotations.Nullable;

/** The main class of a child JVM that runs {@link CodeCheck}s, one after another. */
public final class CodeChild {

  private CodeChild() {}

  /**
   * What to run.
   *
   * @param raced for a race, a check of its claim. The class is first tried on one thread, which
   *     gives the first verdict, and the child stops at the first verdict that is not "holds".
   */
  record Request(
      List<CheckId> checks,
      Depth depth,
      MemoryModel memory,
      @Nullable CheckId raced,
      Purpose purpose) {
    /** Whether the child leaves out the checks that follow this verdict. */
    boolean stopsAt(Verdict verdict) {
      return raced != null
          ? verdict.status() != Verdict.Status.HOLDS
          : purpose == Purpose.FIRST_VIOLATION && verdict.status() == Verdict.Status.VIOLATED;
    }
  }

  /** What the verdicts are wanted for. */
  enum Purpose {
    /** A data race is reported only if the check finds nothing worse. */
    VERDICTS,
    FIRST_VIOLATION,
    /** Data races are passed over, because a race's header names another kind of failure. */
    OTHER_THAN_DATA_RACES,
    /** The notes of a verdict that holds are the lines that its check has reached. */
    LINES
  }

  public static void main(String[] arguments) {
    Request request = Mail.HERE.request(Request.class);
    CheckId raced = request.raced();
    List<Supplier<Verdict>> work = new ArrayList<>();
    if (raced != null) {
      work.add(() -> onOneThread(raced));
    }
    request.checks().forEach(id -> work.add(() -> run((CodeCheck) id.resolve(), request)));
    Milestones.sendTo(Mail.HERE::sendMilestone);
    List<Verdict> verdicts = new ArrayList<>();
    for (Supplier<Verdict> check : work) {
      long start = System.nanoTime();
      if (request.purpose() == Purpose.LINES) {
        LinesReached.restart();
      }
      Verdict verdict =
          verdictOf(check).with(Verdict.MILLIS, (System.nanoTime() - start) / 1_000_000);
      boolean withLines =
          request.purpose() == Purpose.LINES && verdict.status() == Verdict.Status.HOLDS;
      verdicts.add(withLines ? verdict.with(Evidence.ofNotes(LinesReached.all())) : verdict);
      Mail.HERE.sendMilestone("");
      Mail.HERE.sendVerdicts(verdicts);
      if (request.stopsAt(verdict)) {
        break;
      }
    }
  }

  private static Verdict run(CodeCheck check, Request request) {
    MemoryRules.use(
        request.memory(),
        request.purpose() == Purpose.OTHER_THAN_DATA_RACES ? Races.IGNORED : Races.VIOLATE);
    Verdict verdict = check.run(request.depth());
    if (verdict.failure() != Failure.DATA_RACE || request.purpose() != Purpose.VERDICTS) {
      return verdict;
    }
    MemoryRules.use(request.memory(), Races.IGNORED);
    Verdict harm = check.run(request.depth());
    return harm.status() == Verdict.Status.VIOLATED ? harm : verdict;
  }

  private static Verdict onOneThread(CheckId id) {
    List<OneThreadCheck> checks = Declarations.of(id.declaredBy()).oneThreadChecks(id.entry());
    if (checks.isEmpty()) {
      return Verdict.inconclusive("the class has no check that it still works on one thread");
    }
    return checks.stream()
        .map(OneThreadCheck::runOnOneThread)
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(Verdict.holds("works on one thread", Map.of()));
  }

  private static Verdict verdictOf(Supplier<Verdict> check) {
    try {
      return check.get();
    } catch (CannotExploreException e) {
      return e.verdict();
    } catch (RuntimeException | Error e) {
      return Verdict.brokenDown(e);
    }
  }
}
