package org.heddle.testbed.verify;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mail;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.run.CodeJvm;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Outcome;
import org.heddle.testbed.run.Settings;

/** Shares a target's claims out among child JVMs, and makes results of their answers. */
final class Verifier {
  /** A class that allocates without end reaches this within a second or two. */
  private static final String HEAP_LIMIT = "-Xmx768m";

  /** Each further child repeats the survey, so more would gain little. */
  private static final int MOST_CHILDREN = 4;

  private final Target target;
  private final UserClass code;
  private final Settings settings;

  Verifier(Target target, UserClass code, Settings settings) {
    this.target = target;
    this.code = code;
    this.settings = settings;
  }

  /**
   * @throws BadInputException if a child finds that the class cannot be used
   */
  Verification run() {
    List<Question> questions = Question.about(target);
    String encoded = target.encode();
    Map<String, Answer> answers = new HashMap<>();
    List<List<Question>> shares = shareOut(questions);
    ExecutorService pool = Executors.newFixedThreadPool(shares.size());
    try (Workspace workspace = new Workspace()) {
      ChildJvm jvm =
          new ChildJvm(workspace, settings.timeLimit(), settings.jvmArguments(), code.libraries());
      CodeJvm options = new CodeJvm(jvm, target.depth);
      List<String> flags = options.of(Engine.EXPLORER, List.of(HEAP_LIMIT));
      Pinning pinning = Pinning.among(shares.size());
      List<Future<Map<String, Answer>>> children = new ArrayList<>();
      shares.forEach(
          share -> children.add(pool.submit(() -> ask(jvm, flags, pinning, encoded, share))));
      // The first child has the longest claim, and so linearizability if the class has that.
      for (int i = 0; i < shares.size(); i++) {
        if (Question.isRefuted(answers)
            && shares.get(i).stream().allMatch(Question::repeatsLinearizability)) {
          children.get(i).cancel(true);
        } else {
          answers.putAll(children.get(i).get());
        }
      }
      dropEchoes(questions, answers);
      Map<String, String> notChecked = new TreeMap<>();
      List<Result> results = new ArrayList<>();
      boolean raced = false;
      for (Question question : questions) {
        Answer answer = Objects.requireNonNull(answers.get(question.name()));
        if (answer.isBadInput()) {
          throw new BadInputException(answer.remark());
        }
        notChecked.putAll(answer.notChecked());
        raced |= question.isConcurrent() && answer.verdict() != null;
        results.add(resultOf(question, answer));
      }
      if (!raced && results.stream().allMatch(Result::passes)) {
        results.replaceAll(Verifier::withNothingRaced);
      }
      return new Verification(
          Contract.mostSpecific(target.contracts), results, notChecked, workspace.flags());
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new CompletionException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } finally {
      pool.shutdownNow();
    }
  }

  private static void dropEchoes(List<Question> questions, Map<String, Answer> answers) {
    for (Question question : questions) {
      if (question.repeatsLinearizability() && Question.isRefuted(answers)) {
        answers.put(question.name(), Question.ECHO);
      }
    }
  }

  /** Gives each claim, the longest first, to the child that has least to do. */
  private List<List<Question>> shareOut(List<Question> questions) {
    List<List<Question>> shares =
        Stream.<List<Question>>generate(ArrayList::new)
            .limit(Math.min(questions.size(), Math.min(MOST_CHILDREN, settings.jobs())))
            .toList();
    questions.stream()
        .sorted(Comparator.comparingInt(Question::seconds).reversed())
        .forEach(
            question ->
                Collections.min(
                        shares,
                        Comparator.comparingInt(
                            share -> share.stream().mapToInt(Question::seconds).sum()))
                    .add(question));
    shares.forEach(share -> share.sort(Comparator.comparingInt(questions::indexOf)));
    return shares;
  }

  private Map<String, Answer> ask(
      ChildJvm jvm, List<String> flags, Pinning pinning, String encoded, List<Question> share) {
    Path folder = jvm.workspace().newFolder(Engine.EXPLORER.toString());
    Mail mail = new Mail(folder);
    mail.sendRequest(new VerifyChild.Request(encoded, share.stream().map(Question::name).toList()));
    ChildJvm.Exit exit =
        jvm.run(folder, code.classes(), flags, VerifyChild.class.getName(), List.of(), pinning);
    List<Answer> given = mail.replies(Answer[].class);
    Map<String, Answer> answers = new HashMap<>();
    for (int i = 0; i < share.size(); i++) {
      boolean endedHere = i == given.size();
      answers.put(
          share.get(i).name(),
          i < given.size()
              ? given.get(i)
              : Answer.of(
                  endedHere
                      ? whyEnded(exit)
                      : Verdict.inconclusive(
                          "it was not reached, since an earlier claim ended the JVM")));
    }
    return answers;
  }

  /**
   * A claim that cannot be checked is excused only if some other has put threads against each
   * other.
   */
  private static Result withNothingRaced(Result result) {
    return result.outcome() == Outcome.NOT_SHOWN_HERE
        ? new Result(
            result.entry(), Outcome.INCONCLUSIVE, result.remark(), List.of(), result.time())
        : result;
  }

  private static Verdict whyEnded(ChildJvm.Exit exit) {
    Verdict verdict = exit.withoutVerdict();
    String hint =
        exit.timedOut()
            ? "Raise --time-limit"
            : exit.output().contains("OutOfMemoryError")
                ? "The class allocates without end, or needs more than " + HEAP_LIMIT
                : "The class may have called System.exit or crashed it";
    return Verdict.inconclusive(verdict.summary() + ". " + hint).with(verdict.evidence());
  }

  private Result resultOf(Question question, Answer answer) {
    Check modelChecked = () -> Engine.EXPLORER;
    Claim claim =
        new Claim(
            code.type().getSimpleName() + "." + question.name(),
            code.type(),
            question.statement(),
            List.of(modelChecked),
            null,
            Claims.class);
    Verdict verdict = answer.verdict();
    if (verdict == null) {
      return new Result(claim, Outcome.NOT_SHOWN_HERE, answer.remark(), List.of(), Duration.ZERO);
    }
    verdict = code.sources().quoteIn(verdict);
    Script script = answer.script();
    if (script != null) {
      verdict =
          verdict.with(
              verdict
                  .evidence()
                  .withTest(new TestSource(target, code.type(), question.name(), script).text()));
    }
    return new Result(
        claim,
        Outcome.ofClaim(verdict),
        "",
        List.of(new Result.Finding(Engine.EXPLORER, "", verdict)),
        Duration.ofMillis(verdict.counts().getOrDefault(Verdict.MILLIS, 0L)));
  }
}
