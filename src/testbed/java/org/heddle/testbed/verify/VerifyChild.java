package org.heddle.testbed.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mail;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Trust;

/** The main class of a child JVM that puts some claims to a user's class. */
public final class VerifyChild {

  private final Target target;
  private final Map<String, Answer> answers = new LinkedHashMap<>();
  private final Examination examination;

  /**
   * @param target as {@link Target#encode} gives it
   */
  record Request(String target, List<String> claims) {}

  private VerifyChild(Target target) {
    this.target = target;
    examination = new Examination(target);
  }

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Request request = Mail.HERE.request(Request.class);
    VerifyChild child = new VerifyChild(Target.decode(request.target()));
    Trust.withhold(child.target.className);
    // What the class prints, it would print in each of many thousand runs.
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    for (Question question : Question.about(child.target)) {
      if (request.claims().contains(question.name())) {
        long start = System.nanoTime();
        child.send(
            question, child.answer(question).taking(Duration.ofNanos(System.nanoTime() - start)));
      }
    }
  }

  private Answer answer(Question question) {
    if (question.repeatsLinearizability() && Question.isRefuted(answers)) {
      return Question.ECHO;
    }
    MemoryRules.use(target.memory, MemoryRules.Races.NOTED);
    try {
      return question.check().apply(examination);
    } catch (CannotExploreException e) {
      return explain(e.verdict(), Objects.requireNonNullElse(e.getCause(), e));
    } catch (BadInputException e) {
      return Answer.badInput(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      String what =
          "the class cannot be made or checked: "
              + (e instanceof AssertionError ? e.getMessage() : e);
      return explain(Verdict.inconclusive(what).with(Evidence.ofNotes(Evidence.stackOf(e))), e);
    }
  }

  private Answer explain(Verdict verdict, Throwable cause) {
    if (cause instanceof NoClassDefFoundError
        && cause.getCause() instanceof ClassNotFoundException missing) {
      return Answer.badInput(
          UserClass.missing(target.className, String.valueOf(missing.getMessage())));
    }
    if (cause instanceof NoSuchMethodError) {
      return Answer.badInput(String.valueOf(cause.getMessage()));
    }
    return Answer.of(verdict);
  }

  private void send(Question question, Answer answer) {
    answers.put(question.name(), answer.skipping(examination.subject.notChecked));
    Mail.HERE.sendReplies(List.copyOf(answers.values()));
  }
}
