package org.heddle.testbed.explorer.body;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.MemoryExtent;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.MemoryRules.Races;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Initializers;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.SpinLengths;
import org.heddle.testbed.explorer.search.Recorder;
import org.heddle.testbed.explorer.search.Replay;
import org.heddle.testbed.explorer.trace.Callers;
import org.heddle.testbed.explorer.trace.UserCode;
import org.jspecify.annotations.Nullable;

/** Searches or replays one test, and gives the verdict. */
public final class TestExplorer {
  /** A replay is tried again if its JVM was still warming up. */
  private static final int MOST_ATTEMPTS = 8;

  private final Runner runner;
  private final SearchOptions options;
  private final @Nullable ReplayToken token;
  private final UserCode userCode;
  private final Supplier<List<String>> output;

  /** A run that has been made for a report. */
  private record ReportedRun(Run run, Callers callers, Recorder recorder) {}

  /**
   * An explorer that has made no run.
   *
   * @param output gives the lines that have been printed since it was last asked
   */
  public TestExplorer(
      TestBody body,
      SearchOptions options,
      Carriers.TimeLimits timeLimits,
      Supplier<List<String>> output) {
    this.options = options;
    this.output = output;
    token = options.replay().isEmpty() ? null : ReplayToken.parse(options.replay());
    long longWait = token == null ? options.longWaitMillis() : token.longWaitMillis();
    MemoryRules.use(options.memory(), options.raceFree() ? Races.VIOLATE : Races.NOTED);
    runner = new Runner(body, longWait, timeLimits);
    userCode = new UserCode(body.type());
  }

  /** Throws a {@link BadInputException} if it is to replay a token that does not fit. */
  public Report explore() {
    try {
      return token == null ? search() : replay(token);
    } catch (CannotExploreException e) {
      Throwable cause = e.getCause();
      if (cause instanceof NoClassDefFoundError
          && cause.getCause() instanceof ClassNotFoundException missing) {
        throw new BadInputException(
            "the test needs the class " + missing.getMessage() + ", which is not on the class path",
            e);
      }
      return report(e.verdict(), false);
    }
  }

  private Report search() {
    Portfolio portfolio = new Portfolio(runner, options, Budget.ofSearch(runner, options));
    portfolio.search();
    WeakSearch weak = new WeakSearch(runner, options, portfolio);
    weak.search();
    FailingRun found = weak.last.failure;
    requireAllSeen(found != null);
    if (found != null) {
      return shrinkAndShow(found, weak.last);
    }
    if (weak.last.unrepeated != null) {
      throw new CannotExploreException(
          "a run failed, but not when it was repeated, so the test depends on something that is not"
              + " undone between runs, such as a file or a class initializer: "
              + weak.last.unrepeated);
    }
    if (!runner.sawSharing) {
      throw new CannotExploreException(
          "no two threads ever touched the same variable, lock or queue, so there was nothing to"
              + " explore. "
              + (runner.threads == 1
                  ? "The test starts no thread"
                  : "It has " + count(runner.threads, "thread")));
    }
    String obstacle = portfolio.obstacle();
    if (!portfolio.isAsAsked() || !weak.isAsAsked()) {
      throw new CannotExploreException(
          "the search was not finished: %s. No failure in %s"
              .formatted(
                  Objects.requireNonNullElse(
                      obstacle, "its budget ran out. Raise the runs or the depth"),
                  portfolio.extent()));
    }
    List<String> omissions = Omissions.of(runner.coverage);
    List<String> parts = new ArrayList<>(List.of(portfolio.extent()));
    if (obstacle != null) {
      parts.add(obstacle);
    }
    return holds(
        parts,
        weak.extent(),
        omissions,
        portfolio.isExhausted && weak.isComplete() && omissions.isEmpty());
  }

  private Report shrinkAndShow(FailingRun found, Portfolio portfolio) {
    long runsToFind = runner.runs - 1;
    ScheduleShrinker shrinker = new ScheduleShrinker(runner, found, portfolio.safeBound);
    shrinker.shrink(Budget.ofShrinking(runner, options.depth()));
    FailingRun best = shrinker.best;
    ReplayToken made =
        new ReplayToken(
            ReplayToken.hashOf(runner.body.name()),
            options.longWaitMillis(),
            best.earlyTimeouts(),
            runner.staleReads(),
            best.schedule());
    ReportedRun shown = show(made);
    if (!runner.hasFailed(shown.run())) {
      throw new CannotExploreException(
          "a run failed twice, but not when it was replayed, so the test depends on something that"
              + " the explorer does not control, such as the collector, a file or native code");
    }
    String title =
        "%s%s; found by %s search in run %,d"
            .formatted(
                count(best.preemptions(), "preemption"),
                best.preemptions() == 0
                    ? ""
                    : shrinker.safeBound + 1 >= best.preemptions()
                        ? ", and none fails with fewer"
                        : ", the fewest found",
                portfolio.finder,
                runsToFind);
    return violation(shown, title, made);
  }

  private Report replay(ReplayToken given) {
    if (!given.isFor(runner.body.name())) {
      throw new BadInputException(
          "the replay token does not fit: it was made for another method than "
              + runner.body.name());
    }
    if (given.staleReads() > 0 && options.memory() == MemoryModel.SC) {
      throw new BadInputException(
          "the replay token does not fit: it was made under Java's memory model");
    }
    runner.allowStaleReads(given.staleReads());
    runner.sawSharing = true;
    ReportedRun shown = show(given);
    boolean fails = runner.hasFailed(shown.run());
    requireAllSeen(fails);
    boolean isSame = shown.recorder().schedule().equals(given.schedule());
    if (!isSame && !(fails && followsAll(shown, given))) {
      throw new BadInputException(
          "the replay token no longer fits the code, or was made on another JDK. Explore "
              + runner.body.name()
              + " again without it");
    }
    if (!fails) {
      return holds(
          List.of("replay: only the token's one run"),
          MemoryExtent.upTo(given.staleReads()),
          Omissions.of(runner.coverage),
          false);
    }
    String title = count(shown.recorder().preemptions(), "preemption") + "; replayed from a token";
    return violation(
        shown, isSame ? title : title + " that no longer fits the code exactly", given);
  }

  private ReportedRun show(ReplayToken wanted) {
    for (int attempt = 1; ; attempt++) {
      int epoch = Initializers.epoch() + SpinLengths.epoch();
      Callers callers = new Callers(userCode);
      Recorder recorder = new Recorder(new Replay(wanted.schedule().deviations()));
      List<String> unused = output.get();
      ReportedRun shown =
          new ReportedRun(runner.run(recorder, wanted.earlyTimeouts(), callers), callers, recorder);
      if (recorder.schedule().equals(wanted.schedule())
          || epoch == Initializers.epoch() + SpinLengths.epoch()
          || attempt == MOST_ATTEMPTS) {
        return shown;
      }
    }
  }

  private static boolean followsAll(ReportedRun shown, ReplayToken given) {
    return shown.recorder().schedule().deviations().equals(given.schedule().deviations());
  }

  /** A failure stands beside native code, but not beside Java code whose locks were not seen. */
  private void requireAllSeen(boolean hasFailed) {
    if ((!hasFailed || runner.coverage.missedBytecode()) && !runner.coverage.unseen().isEmpty()) {
      throw new CannotExploreException(
          "the threads entered code that the explorer cannot see: "
              + String.join(", ", runner.coverage.unseen()));
    }
  }

  private Report violation(ReportedRun shown, String title, ReplayToken made) {
    List<String> further = new ArrayList<>();
    List<String> printed = output.get();
    if (!printed.isEmpty()) {
      further.addAll(List.of("", "Output of this run:"));
      printed.forEach(line -> further.add("  " + line));
    }
    Verdict verdict =
        FailureReport.of(shown.run(), runner.race, shown.callers(), userCode, title, further);
    return new Report(
        verdict.with("runs", runner.runs),
        runner.runs,
        false,
        runner.outcomes,
        made.text(),
        FailureReport.stackOf(shown.run()));
  }

  private Report holds(
      List<String> extent, String staleReads, List<String> omissions, boolean isComplete) {
    List<String> parts = new ArrayList<>(extent);
    parts.add("up to " + count(runner.threads, "thread"));
    parts.add(runner.memory.text(staleReads));
    parts.addAll(omissions);
    return report(Verdict.holds(String.join("; ", parts), Map.of()), isComplete);
  }

  private Report report(Verdict verdict, boolean isComplete) {
    return new Report(
        verdict.with("runs", runner.runs),
        runner.runs,
        isComplete,
        runner.outcomes,
        null,
        List.of());
  }
}
