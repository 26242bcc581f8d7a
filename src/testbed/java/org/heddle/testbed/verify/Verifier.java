package org.heddle.testbed.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Waits;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.run.CodeChild;
import org.heddle.testbed.run.CodeChild.Applicability;
import org.heddle.testbed.run.CodeChild.Reply;
import org.heddle.testbed.run.CodeEngine;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Outcome;
import org.heddle.testbed.run.Settings;

/** Shares a target's claims out among child JVMs, and makes results of their replies. */
record Verifier(Target target, UserClass code, Settings settings, boolean isStrict) {
  /** What {@link Verification#notChecked} calls the lines on which threads never raced. */
  static final String LINES = "lines";

  /** A class that allocates without end reaches this within a second or two. */
  private static final String HEAP_LIMIT = "-Xmx768m";

  /** Each further child repeats the profile, so more would gain little. */
  private static final int MOST_CHILDREN = 4;

  /**
   * @throws BadInputException if a child finds that the class cannot be used
   */
  Verification run() {
    List<ContractCheck> checks = new ContractClaims(target, code.type()).checks();
    try (Workspace workspace = new Workspace()) {
      Map<String, Reply> replies = askAll(workspace, checks);
      List<Result> results = new ArrayList<>();
      CheckCoverage coverage = CheckCoverage.NONE;
      boolean raced = false;
      for (ContractCheck check : checks) {
        Reply reply = Objects.requireNonNull(replies.get(check.name()));
        if (reply.applicability() == Applicability.BAD_INPUT) {
          throw new BadInputException(reply.verdict().summary());
        }
        coverage = coverage.plus(reply.coverage());
        raced |= check.isConcurrent() && reply.applicability() == Applicability.CHECKED;
        results.add(resultOf(check, reply));
      }
      // A search that has stopped at a violation has not tried to reach the rest.
      boolean isComplete = results.stream().allMatch(Result::passes);
      // A claim that cannot be checked is excused only if some other has put threads against each
      // other.
      if (isStrict || (!raced && isComplete)) {
        results.replaceAll(Result::strictly);
      }
      Map<String, String> notChecked = new TreeMap<>(coverage.notChecked());
      if (target.isNavigable() && target.pollMayMiss) {
        notChecked.put(
            NavigationClaims.POLLS_LINEARIZABLE,
            "a poll may miss a key that is inserted beside it. To forbid that, name the contract with"
                + " --as, and without --poll-may-miss");
      }
      if (isComplete && !target.isScripted()) {
        uncalled(coverage)
            .forEach(method -> notChecked.putIfAbsent(method, "no scenario has called it"));
      }
      if (isComplete && isStrict) {
        results.add(Result.ofCoverage(code.type(), coverage));
      } else if (isComplete && !coverage.isWhole()) {
        notChecked.put(LINES, coverage.describe());
      }
      return new Verification(
          Contract.mostSpecific(target.contracts), results, notChecked, workspace.flags());
    }
  }

  private Map<String, Reply> askAll(Workspace workspace, List<ContractCheck> checks) {
    String encoded = target.encode();
    List<List<ContractCheck>> shares = shareOut(checks);
    ExecutorService pool = Executors.newFixedThreadPool(shares.size());
    try {
      CodeEngine engine =
          new CodeEngine(
              new ChildJvm(
                  workspace, settings.timeLimit(), settings.jvmArguments(), code.libraries()),
              settings,
              shares.size() == 1 ? Pinning.here() : Pinning.among(shares.size()));
      List<Future<Map<String, Reply>>> children =
          shares.stream().map(share -> pool.submit(() -> ask(engine, encoded, share))).toList();
      Map<String, Reply> replies = new HashMap<>();
      // The first child has the longest claim, and so linearizability if the class has that.
      for (int i = 0; i < shares.size(); i++) {
        if (isRefuted(replies)
            && shares.get(i).stream()
                .map(ContractCheck::name)
                .allMatch(ContractClaims.ECHOES::contains)) {
          children.get(i).cancel(true);
        } else {
          replies.putAll(Waits.resultOf(children.get(i)));
        }
      }
      if (isRefuted(replies)) {
        ContractClaims.ECHOES.forEach(
            name ->
                replies.put(
                    name,
                    new Reply(
                        Verdict.inconclusive(ContractClaims.ECHO),
                        Applicability.NOT_APPLICABLE,
                        CheckCoverage.NONE)));
      }
      return replies;
    } finally {
      pool.shutdownNow();
    }
  }

  private static boolean isRefuted(Map<String, Reply> replies) {
    Reply plain = replies.get(ContractClaims.LINEARIZABLE);
    return plain != null && plain.verdict().failure() != null;
  }

  /** Gives each claim, the longest first, to the child that has least to do. */
  private List<List<ContractCheck>> shareOut(List<ContractCheck> checks) {
    List<List<ContractCheck>> shares =
        Stream.<List<ContractCheck>>generate(ArrayList::new)
            .limit(Math.min(checks.size(), Math.min(MOST_CHILDREN, settings.jobs())))
            .toList();
    checks.stream()
        .sorted(Comparator.comparingInt(ContractCheck::seconds).reversed())
        .forEach(
            check ->
                Collections.min(
                        shares,
                        Comparator.comparingInt(
                            share -> share.stream().mapToInt(ContractCheck::seconds).sum()))
                    .add(check));
    shares.forEach(share -> share.sort(Comparator.comparingInt(checks::indexOf)));
    return shares;
  }

  private Map<String, Reply> ask(CodeEngine engine, String encoded, List<ContractCheck> share) {
    CodeChild.Request request =
        new CodeChild.Request(
            share.stream().map(check -> check.claim().idOf(0)).toList(),
            target.depth,
            target.memory,
            null,
            CodeChild.Purpose.USER,
            encoded);
    List<Reply> given = engine.ask(Engine.EXPLORER, request, code.classes(), List.of(HEAP_LIMIT));
    Reply unreached =
        new Reply(
            Verdict.inconclusive("it was not reached, since an earlier claim ended the JVM"),
            Applicability.CHECKED,
            CheckCoverage.NONE);
    return IntStream.range(0, share.size())
        .boxed()
        .collect(
            Collectors.toMap(
                i -> share.get(i).name(), i -> i < given.size() ? given.get(i) : unreached));
  }

  /**
   * The methods of the class's interfaces in the JDK, and of its contracts, that nothing has
   * called.
   */
  private Stream<String> uncalled(CheckCoverage coverage) {
    return ClassInspector.signaturesOf(target, code.type())
        .filter(
            method ->
                !coverage.called().contains(method)
                    && target.without.stream().noneMatch(name -> method.contains(name + "(")));
  }

  private Result resultOf(ContractCheck check, Reply reply) {
    Verdict verdict = code.sources().quoteIn(reply.verdict());
    if (reply.applicability() == Applicability.NOT_APPLICABLE) {
      return new Result(
          check.claim(), Outcome.NOT_SHOWN_HERE, verdict.summary(), List.of(), Duration.ZERO);
    }
    verdict =
        check.isConcurrent() ? CollectionClaims.noting(verdict, reply.coverage().share()) : verdict;
    return new Result(
        check.claim(),
        Outcome.ofClaim(verdict),
        "",
        List.of(new Result.Finding(Engine.EXPLORER, "", verdict)),
        Duration.ofMillis(verdict.counts().getOrDefault(Verdict.MILLIS, 0L)));
  }
}
