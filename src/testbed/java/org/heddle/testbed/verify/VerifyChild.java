package org.heddle.testbed.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mail;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Explorer;
import org.heddle.testbed.explorer.runtime.Facade;

/** The main class of a child JVM that puts some claims to a user's class. */
public final class VerifyChild {
  /** Code that takes this long without a step is taken never to return. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final int FRAMES_SHOWN = 6;

  private final Target target;
  private final List<Answer> answers = new ArrayList<>();
  private Examination examination;

  /**
   * @param target as {@link Target#encode} gives it
   */
  record Request(String target, List<String> claims) {}

  private VerifyChild(Target target) {
    this.target = target;
    // An executor may start threads as it is made, and only those of a run are under the scheduler.
    examination = new Examination(target, target.has(Contract.EXECUTOR));
  }

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Request request = Mail.HERE.request(Request.class);
    VerifyChild child = new VerifyChild(Target.decode(request.target()));
    // What the class prints, it would print in each of many thousand runs.
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    Thread watchdog = new Thread(child::watch, "heddle-patience");
    watchdog.setDaemon(true);
    watchdog.start();
    for (Question question : Question.about(child.target)) {
      if (request.claims().contains(question.name())) {
        long start = System.nanoTime();
        child.send(child.answer(question).taking(Duration.ofNanos(System.nanoTime() - start)));
      }
    }
  }

  private Answer answer(Question question) {
    try {
      Facade.instrument(Class.forName(target.className, false, VerifyChild.class.getClassLoader()));
      return question.check().apply(examination);
    } catch (CannotExploreException e) {
      if (e.isUnrepeatable() && !examination.subject.effort.preparesInRun()) {
        // Outside a run, the class gets real random numbers. So make its states inside.
        examination = new Examination(target, true);
        return answer(question);
      }
      return explain(String.valueOf(e.getMessage()), Objects.requireNonNullElse(e.getCause(), e));
    } catch (BadInputException e) {
      return Answer.badInput(String.valueOf(e.getMessage()));
    } catch (ClassNotFoundException | RuntimeException | Error e) {
      return explain(
          "the class cannot be made or checked: "
              + (e instanceof AssertionError ? e.getMessage() : e),
          e);
    }
  }

  private Answer explain(String what, Throwable cause) {
    if (cause instanceof NoClassDefFoundError
        && cause.getCause() instanceof ClassNotFoundException missing) {
      return Answer.badInput(
          UserClass.missing(target.className, String.valueOf(missing.getMessage())));
    }
    if (cause instanceof NoSuchMethodError) {
      return Answer.badInput(String.valueOf(cause.getMessage()));
    }
    return Answer.of(
        Verdict.inconclusive(what)
            .with(
                Evidence.ofNotes(
                    cause instanceof CannotExploreException
                        ? List.of()
                        : Evidence.stackOf(cause))));
  }

  private synchronized void send(Answer answer) {
    answers.add(answer.skipping(examination.subject.notChecked));
    Mail.HERE.sendReplies(answers);
  }

  /**
   * The scheduler stops a loop that it sees. This stops one in a constructor, or in the JDK's
   * depths.
   */
  private void watch() {
    long runs = -1;
    for (int quiet = 0;
        quiet < PATIENCE.toSeconds();
        quiet = runs == Explorer.runsBegun() ? quiet + 1 : 0) {
      runs = Explorer.runsBegun();
      LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
    }
    String owner = target.className.replaceFirst("\\$.*", "");
    List<String> stack =
        Thread.getAllStackTraces().values().stream()
            .map(
                frames ->
                    Arrays.stream(frames)
                        .dropWhile(frame -> !frame.getClassName().startsWith(owner))
                        .limit(FRAMES_SHOWN)
                        .map(frame -> "at " + frame)
                        .toList())
            .filter(frames -> !frames.isEmpty())
            .findFirst()
            .orElse(List.of());
    send(
        Answer.of(
            Verdict.inconclusive(
                    "the class loops or waits without end: a call has not returned after "
                        + PATIENCE.toSeconds()
                        + " s")
                .with(Evidence.ofNotes(stack))));
    Runtime.getRuntime().halt(Verifier.GAVE_UP);
  }
}
