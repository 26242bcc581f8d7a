package org.heddle.testbed.run;

import java.time.Duration;
import java.util.List;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.conformance.ConformanceEngine;
import org.heddle.testbed.overlay.Overlay;

/** Runs single checks for a caller that judges them itself, as mutation does. */
public final class CheckRunner {
  private final CodeEngine code;
  private final ConformanceEngine conformance;

  public CheckRunner(Workspace workspace, Settings settings) {
    ChildJvm jvm = new ChildJvm(workspace, settings.timeLimit(), settings.jvmArguments());
    Pinning pinning = Pinning.among(settings.jobs());
    code = new CodeEngine(jvm, settings, pinning);
    conformance = conformanceIn(jvm, settings.depth(), pinning);
  }

  /**
   * Runs explorer checks on the library. The notes of each that holds are the lines that it
   * reaches.
   */
  public List<Verdict> withLines(List<CheckId> checks) {
    return code.run(Engine.EXPLORER, checks, Overlay.NONE, List.of(), CodeChild.Purpose.LINES);
  }

  /** Runs explorer or junit checks in turn, up to the first that is violated. */
  public List<Verdict> untilViolated(
      Engine engine, List<CheckId> checks, Overlay overlay, Duration timeLimit) {
    return code.within(timeLimit)
        .run(engine, checks, overlay, List.of(), CodeChild.Purpose.FIRST_VIOLATION);
  }

  /** Runs a check of whether the code follows its model. */
  public Verdict conformance(CheckId check, Overlay overlay) {
    return conformance.run(check, overlay);
  }

  /** The engine for such checks. */
  public static ConformanceEngine conformanceIn(ChildJvm jvm, Depth depth, Pinning pinning) {
    return new ConformanceEngine(
        jvm, depth, () -> new CodeJvm(jvm, depth).of(Engine.EXPLORER, List.of()), pinning);
  }
}
