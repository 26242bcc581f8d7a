package org.heddle.testbed.stress;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.overlay.Overlay;

/** Runs jcstress tests in batches, since starting jcstress takes longer than a test does. */
public final class StressEngine {
  private final ChildJvm jvm;
  private final Depth depth;

  /**
   * One test to run.
   *
   * @param hunts whether a forbidden outcome is expected, so that sampling goes on until it is seen
   */
  public record Job(CheckId check, boolean hunts) {}

  public StressEngine(ChildJvm jvm, Depth depth) {
    this.jvm = jvm;
    this.depth = depth;
  }

  /** Returns a verdict for each job. Nothing else should run meanwhile. */
  public List<Verdict> run(List<Job> jobs, Overlay overlay) {
    List<Verdict> verdicts = new ArrayList<>();
    while (verdicts.size() < jobs.size()) {
      verdicts.addAll(runBatch(jobs.subList(verdicts.size(), jobs.size()), false, overlay));
    }
    return verdicts;
  }

  /** Samples the tests in turn until one of them fails. Returns at least one verdict. */
  public List<Verdict> hunt(List<CheckId> checks, Overlay overlay) {
    return runBatch(checks.stream().map(check -> new Job(check, true)).toList(), true, overlay);
  }

  private List<Verdict> runBatch(List<Job> jobs, boolean oneIsEnough, Overlay overlay) {
    Path folder = jvm.workspace().newFolder("jcstress");
    Path classes = folder.resolve("classes");
    List<String> errors = TestGenerator.generate(jobs.stream().map(Job::check).toList(), classes);
    if (!errors.isEmpty()) {
      Verdict broken = Verdict.inconclusive("jcstress cannot build this batch of tests");
      return Collections.nCopies(jobs.size(), broken.with(Evidence.ofNotes(errors)));
    }
    Mailbox mailbox = new Mailbox(folder);
    mailbox.sendRequest(new StressChild.Request(jobs, oneIsEnough, depth, jvm.userArguments()));
    List<Path> classPath = new ArrayList<>(overlay.classPath());
    classPath.add(classes);
    ChildJvm.Exit exit =
        jvm.runChecks(
            folder, classPath, ChildJvm.QUICK_START, StressChild.class.getName(), Pinning.NONE);
    List<Verdict> verdicts = new ArrayList<>(mailbox.verdicts());
    if (verdicts.size() < jobs.size()) {
      verdicts.add(exit.withoutVerdict());
    }
    return verdicts;
  }
}
