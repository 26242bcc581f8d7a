package org.heddle.testbed.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.overlay.Overlay;
import org.heddle.testbed.stress.StressEngine;

/** Runs single checks for a caller that judges them itself, as mutation does. */
public final class Trials {
  /** A jcstress test takes 3 to 12 s, unless a fault has made its actors hang. */
  private static final Duration TIME_FOR_SAMPLES = Duration.ofSeconds(30);

  private final Workspace workspace;
  private final Settings settings;

  public Trials(Workspace workspace, Settings settings) {
    this.workspace = workspace;
    this.settings = settings;
  }

  /**
   * Runs explorer checks on the library. The notes of each that holds are the lines that it
   * reaches.
   */
  public List<Verdict> withLines(List<CheckId> checks) {
    return new CodeEngine(jvm(settings.timeLimit()), settings.depth(), Pinning.NONE)
        .run(Engine.EXPLORER, checks, Overlay.NONE, List.of(), CodeChild.Purpose.LINES);
  }

  /**
   * Runs checks of one engine in turn, up to the first that is violated. The limit is not for
   * jcstress.
   */
  public List<Verdict> untilViolated(
      Engine engine, List<CheckId> checks, Overlay overlay, Duration timeLimit) {
    if (engine == Engine.JCSTRESS) {
      StressEngine stress = new StressEngine(jvm(TIME_FOR_SAMPLES), settings.depth());
      List<Verdict> verdicts = new ArrayList<>();
      for (int i = 0;
          i < checks.size()
              && verdicts.stream().noneMatch(v -> v.status() == Verdict.Status.VIOLATED);
          i++) {
        verdicts.addAll(stress.run(List.of(new StressEngine.Job(checks.get(i), false)), overlay));
      }
      return verdicts;
    }
    return new CodeEngine(jvm(timeLimit), settings.depth(), Pinning.NONE)
        .run(engine, checks, overlay, List.of(), CodeChild.Purpose.FIRST_VIOLATION);
  }

  private ChildJvm jvm(Duration timeLimit) {
    return new ChildJvm(workspace, timeLimit, settings.jvmArguments());
  }
}
