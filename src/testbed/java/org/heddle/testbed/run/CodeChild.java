package org.heddle.testbed.run;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Milestones;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.explorer.SharedLines;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.MemoryRules.Races;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.LinesReached;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.jspecify.annotations.Nullable;

/** The main class of a child JVM that runs {@link CodeCheck}s, one after another. */
public final class CodeChild {

  private static final Map<Class<?>, Set<String>> SHARED_LINES = new HashMap<>();

  private CodeChild() {}

  /**
   * What to run.
   *
   * @param raced for a race, a check of its claim. The class is first tried on one thread, which
   *     gives the first verdict, and the child stops at the first verdict that is not "holds".
   * @param input for the class that declares the checks, if it needs any
   */
  public record Request(
      List<CheckId> checks,
      Depth depth,
      MemoryModel memory,
      @Nullable CheckId raced,
      Purpose purpose,
      String input) {
    /** Whether the child leaves out the checks that follow this verdict. */
    boolean stopsAt(Verdict verdict) {
      return raced != null
          ? verdict.status() != Verdict.Status.HOLDS
          : purpose == Purpose.FIRST_VIOLATION && verdict.status() == Verdict.Status.VIOLATED;
    }
  }

  /** What the child says of one check. */
  public record Reply(Verdict verdict, Applicability applicability, CheckCoverage coverage) {
    static Reply of(Verdict verdict) {
      return new Reply(verdict, Applicability.CHECKED, CheckCoverage.NONE);
    }
  }

  /** Whether a check could be made. If not, its verdict is inconclusive and says why. */
  public enum Applicability {
    CHECKED,
    NOT_APPLICABLE,
    BAD_INPUT
  }

  /** What the verdicts are wanted for. */
  public enum Purpose {
    /**
     * For a user's class: data races are noted, what it prints is dropped, and the time limit is
     * for all checks together.
     */
    USER,
    /** A data race is reported only if the check finds nothing worse. */
    VERDICTS,
    FIRST_VIOLATION,
    /** Data races are passed over, because a race's header names another kind of failure. */
    OTHER_THAN_DATA_RACES,
    /** The notes of a verdict that holds are the lines that its check has reached. */
    LINES
  }

  /** The input of the request that this JVM is working on. */
  public static String input() {
    return Mailbox.HERE.request(Request.class).input();
  }

  public static void main(String[] arguments) {
    answer(Mailbox.HERE.request(Request.class), Mailbox.HERE);
  }

  /** Runs the checks, and mails each reply as it comes. */
  static List<Reply> answer(Request request, Mailbox mailbox) {
    if (request.purpose() == Purpose.USER) {
      // What the class prints, it would print in each of many thousand runs.
      PrintStream nowhere =
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
      System.setOut(nowhere);
      System.setErr(nowhere);
    }
    CheckId raced = request.raced();
    List<Supplier<Reply>> work = new ArrayList<>();
    if (raced != null) {
      work.add(() -> replyOf(() -> onOneThread(raced)));
    }
    request
        .checks()
        .forEach(
            id ->
                work.add(
                    () ->
                        withCoverage(
                            id, replyOf(() -> run((CodeCheck) id.resolve(), request)), request)));
    Milestones.sendTo(mailbox::sendMilestone);
    List<Reply> replies = new ArrayList<>();
    for (Supplier<Reply> check : work) {
      long start = System.nanoTime();
      if (request.purpose() == Purpose.LINES) {
        LinesReached.restart();
      }
      Reply reply = check.get();
      Verdict verdict =
          reply.verdict().with(Verdict.MILLIS, (System.nanoTime() - start) / 1_000_000);
      boolean withLines =
          request.purpose() == Purpose.LINES && verdict.status() == Verdict.Status.HOLDS;
      replies.add(
          new Reply(
              withLines ? verdict.with(Evidence.ofNotes(LinesReached.all())) : verdict,
              reply.applicability(),
              reply.coverage()));
      mailbox.sendMilestone("");
      mailbox.sendReplies(replies);
      if (request.stopsAt(verdict)) {
        break;
      }
    }
    return replies;
  }

  private static Verdict run(CodeCheck check, Request request) {
    MemoryRules.use(
        request.memory(),
        switch (request.purpose()) {
          case USER -> Races.NOTED;
          case OTHER_THAN_DATA_RACES -> Races.IGNORED;
          default -> Races.VIOLATE;
        });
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

  private static Reply withCoverage(CheckId id, Reply reply, Request request) {
    boolean isWanted = request.purpose() == Purpose.USER || request.purpose() == Purpose.VERDICTS;
    if (!isWanted || !Hooks.isInstalled() || id.subject().isEmpty()) {
      return reply;
    }
    Set<String> shared =
        SHARED_LINES.computeIfAbsent(
            id.subject().orElseThrow(), type -> new SharedLines(type).all());
    Set<String> raced = SharedLines.takeRaced();
    raced.removeIf(line -> line.startsWith("java/") && !shared.contains(line));
    return new Reply(
        reply.verdict(),
        reply.applicability(),
        CheckCoverage.ofLines(shared, raced).plus(((CodeCheck) id.resolve()).coverage()));
  }

  private static Reply replyOf(Supplier<Verdict> check) {
    try {
      return Reply.of(check.get());
    } catch (NotApplicableError | BadInputException e) {
      return new Reply(
          Verdict.inconclusive(String.valueOf(e.getMessage())),
          e instanceof NotApplicableError ? Applicability.NOT_APPLICABLE : Applicability.BAD_INPUT,
          CheckCoverage.NONE);
    } catch (CannotExploreException e) {
      return Reply.of(e.verdict());
    } catch (RuntimeException | Error e) {
      return Reply.of(Verdict.brokenDown(e));
    }
  }
}
