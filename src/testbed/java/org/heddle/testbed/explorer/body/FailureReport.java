package org.heddle.testbed.explorer.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.memory.DataRaces.Race;
import org.heddle.testbed.explorer.runtime.ManagedThread;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.trace.Callers;
import org.heddle.testbed.explorer.trace.FoldedTrace;
import org.heddle.testbed.explorer.trace.HangReport;
import org.heddle.testbed.explorer.trace.ObjectNames;
import org.heddle.testbed.explorer.trace.StaleReads;
import org.heddle.testbed.explorer.trace.Trace;
import org.heddle.testbed.explorer.trace.UserCode;
import org.jspecify.annotations.Nullable;

/** Makes a verdict from the failing run of a test. */
final class FailureReport {
  private static final int THREADS_NAMED = 12;
  private static final int CAUSES_SHOWN = 5;

  private FailureReport() {}

  /** What went wrong, in a line. */
  static String headline(Run run, @Nullable Race race) {
    return StaleReads.headline(
        run, race == null ? whatEnded(run) : Trace.describe(run, ObjectNames.inFull(run), race));
  }

  private static String whatEnded(Run run) {
    if (run.ending() instanceof StopReason.Uncaught uncaught) {
      Throwable thrown = uncaught.thrown();
      String who = uncaught.thread().name();
      if (!(thrown instanceof AssertionError)) {
        return who + " throws " + thrown;
      }
      return "an assertion fails on "
          + who
          + (thrown.getMessage() == null ? "" : ": " + thrown.getMessage().strip());
    }
    return new HangReport(standstillOf(run), ObjectNames.inFull(run)).summary();
  }

  /**
   * The verdict.
   *
   * @param title says which run this is
   * @param further lines for its end
   */
  static Verdict of(
      Run run,
      @Nullable Race race,
      Callers callers,
      UserCode userCode,
      String title,
      List<String> further) {
    ObjectNames names = ObjectNames.inFull(run);
    List<Evidence.Step> steps = FoldedTrace.of(run, names, callers, userCode, race);
    List<String> notes = new ArrayList<>(new StaleReads(run, names).notes());
    Failure failure;
    if (race != null) {
      failure = Failure.DATA_RACE;
    } else if (run.ending() instanceof StopReason.Uncaught uncaught) {
      Throwable thrown = uncaught.thrown();
      failure = thrown instanceof AssertionError ? Failure.ASSERTION : Failure.EXCEPTION;
      for (int causes = 0; thrown != null && causes <= CAUSES_SHOWN; causes++) {
        notes.add((causes == 0 ? "" : "caused by ") + thrown);
        userCode.framesOf(thrown).forEach(frame -> notes.add("  " + frame));
        thrown = thrown.getCause();
      }
    } else {
      failure = standstillOf(run).failure();
      notes.addAll(new HangReport(standstillOf(run), names).lines(userCode));
    }
    notes.addAll(further);
    List<String> scenario = new ArrayList<>(List.of(title));
    scenario.addAll(legend(run, steps));
    return Verdict.violated(
        failure, headline(run, race), new Evidence(scenario, steps, List.of(), notes));
  }

  /** Where the run threw, or where its first stuck thread waits. */
  static List<Report.Frame> stackOf(Run run) {
    if (run.ending() == null) {
      return List.of();
    }
    @Nullable Throwable place =
        run.ending() instanceof StopReason.Uncaught uncaught
            ? uncaught.thrown()
            : standstillOf(run).threads().stream()
                .map(ManagedThread::stack)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    return Arrays.stream(place == null ? new StackTraceElement[0] : place.getStackTrace())
        .takeWhile(frame -> !frame.getClassName().endsWith(".runtime.Calls"))
        .filter(frame -> !UserCode.isHidden(frame.getClassName()))
        .map(
            frame ->
                new Report.Frame(
                    frame.getClassName(),
                    frame.getMethodName(),
                    frame.getFileName(),
                    frame.getLineNumber()))
        .toList();
  }

  private static List<String> legend(Run run, List<Evidence.Step> steps) {
    Set<String> shown = steps.stream().map(Evidence.Step::thread).collect(Collectors.toSet());
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < run.width() && lines.size() < THREADS_NAMED; index++) {
      ManagedThread thread = run.thread(index);
      if (!run.isHost(index) && shown.contains(thread.name())) {
        String name = index == 0 ? "the test's own thread" : thread.thread().getName();
        lines.add("%-8s%s".formatted(thread.name() + ":", name));
      }
    }
    return lines;
  }

  private static StopReason.NoProgress standstillOf(Run run) {
    return (StopReason.NoProgress) Objects.requireNonNull(run.ending());
  }
}
