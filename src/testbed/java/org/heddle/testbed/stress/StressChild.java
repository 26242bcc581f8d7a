package org.heddle.testbed.stress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mail;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.OSSupport;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * The main class of the JVM that drives jcstress. It hands tests to jcstress's executor one by one
 * and reads the counts, because jcstress's own exit code is 0 even when nothing ran.
 */
public final class StressChild {
  private static final int MILLIS_PER_FORK = 200;

  /** A termination test takes a millisecond a sample, and far longer for its first. */
  private static final int MILLIS_PER_TERMINATION_FORK = 1_500;

  /** How many forks a test gets to show an outcome that it must show. */
  private static final int HUNTING_FORKS = 40;

  /** Only the optimizing compiler, which orders independent accesses afresh in each fork. */
  private static final List<String> FORK_OPTIONS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:-RestrictContended",
          "-XX:-TieredCompilation",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:+StressLCM",
          "-XX:+StressGCM",
          "-XX:+StressIGVN");

  record Request(List<StressEngine.Job> jobs, Depth depth, List<String> jvmArguments) {}

  private final Options options;
  private final Scheduler scheduler;
  private final List<String> forkOptions = new ArrayList<>(FORK_OPTIONS);

  private StressChild(List<String> userArguments) throws IOException {
    options = optionsFor(MILLIS_PER_FORK);
    OSSupport.init();
    VMSupport.initFlags(options);
    scheduler = new Scheduler(Topology.get(), options.getCPUCount());
    forkOptions.addAll(ChildJvm.QUICK_START);
    forkOptions.add("-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"));
    forkOptions.addAll(userArguments);
  }

  private static Options optionsFor(int millis) throws IOException {
    Options parsed =
        new Options(
            ("-iters 1 -time " + millis + " -sc false -pth false -af GLOBAL").split(" ", -1));
    if (!parsed.parse()) {
      throw new IllegalStateException("jcstress does not take its options");
    }
    return parsed;
  }

  public static void main(String[] arguments) throws IOException {
    Request request = Mail.HERE.request(Request.class);
    StressChild child = new StressChild(request.jvmArguments());
    List<Verdict> verdicts = new ArrayList<>();
    for (StressEngine.Job job : request.jobs()) {
      int forks =
          job.hunts() ? HUNTING_FORKS : request.depth() == Depth.DEEP ? Depth.DEEP_FACTOR : 1;
      String title = ((StressCheck) job.check().resolve()).test().getSimpleName();
      verdicts.add(
          child.sample(title, TestList.getInfo(TestGenerator.nameOf(verdicts.size())), forks));
      Mail.HERE.sendVerdicts(verdicts);
    }
  }

  /** Samples in one fork after another, for as long as nothing goes wrong. */
  private Verdict sample(String title, TestInfo test, int forks) throws IOException {
    List<SchedulingClass> placements =
        scheduler.scheduleClasses(test.threads(), options.getCPUCount(), options.affinityMode());
    if (placements.isEmpty()) {
      return Verdict.inconclusive(
          "jcstress dropped %s: it has %d actors, and there are cores for %d"
              .formatted(title, test.threads(), options.getCPUCount()));
    }
    Options timed = test.requiresFork() ? optionsFor(MILLIS_PER_TERMINATION_FORK) : options;
    List<TestResult> results = new ArrayList<>();
    Verdict verdict = Samples.verdictOf(title, results);
    for (int fork = 0;
        fork < forks && (fork == 0 || verdict.status() == Verdict.Status.HOLDS);
        fork++) {
      // The last placement puts the actors furthest apart.
      SchedulingClass placement = placements.get(placements.size() - 1 - fork % placements.size());
      InProcessCollector collector = new InProcessCollector();
      TestConfig config =
          new TestConfig(timed, test, fork, forkOptions, CompileMode.UNIFIED, placement);
      new TestExecutor(options.verbosity(), collector, scheduler).runAll(List.of(config));
      results.addAll(collector.getTestResults());
      verdict = Samples.verdictOf(title, results);
    }
    return verdict;
  }
}
