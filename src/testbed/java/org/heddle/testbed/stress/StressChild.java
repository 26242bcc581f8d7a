package org.heddle.testbed.stress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mailbox;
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

  record Request(
      List<StressEngine.Job> jobs, boolean oneIsEnough, Depth depth, List<String> jvmArguments) {}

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
        new Options(("-iters 1 -time " + millis + " -sc false -pth false").split(" ", -1));
    if (!parsed.parse()) {
      throw new IllegalStateException("jcstress does not take its options");
    }
    return parsed;
  }

  public static void main(String[] arguments) throws IOException {
    Request request = Mailbox.HERE.request(Request.class);
    StressChild child = new StressChild(request.jvmArguments());
    List<Sampling> tests = new ArrayList<>();
    for (StressEngine.Job job : request.jobs()) {
      tests.add(child.new Sampling(job, tests.size()));
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (List<Sampling> group :
        request.oneIsEnough() ? List.of(tests) : tests.stream().map(List::of).toList()) {
      int forks = request.depth() == Depth.DEEP ? Depth.DEEP_FACTOR : 1;
      verdicts.addAll(sample(group, group.get(0).hunts ? HUNTING_FORKS : forks));
      Mailbox.HERE.sendVerdicts(verdicts);
    }
  }

  /** Gives each test one fork after another, until one of them no longer holds. */
  private static List<Verdict> sample(List<Sampling> tests, int forks) throws IOException {
    List<Verdict> verdicts = new ArrayList<>();
    for (int fork = 0;
        fork < forks && verdicts.stream().allMatch(v -> v.status() == Verdict.Status.HOLDS);
        fork++) {
      verdicts.clear();
      for (Sampling test : tests) {
        verdicts.add(test.inFork(fork));
      }
    }
    return verdicts;
  }

  /** The samples of one test. */
  private final class Sampling {
    final boolean hunts;
    private final String title;
    private final TestInfo test;
    private final List<TestResult> results = new ArrayList<>();

    Sampling(StressEngine.Job job, int place) {
      hunts = job.hunts();
      title = ((StressCheck) job.check().resolve()).test().getSimpleName();
      test = TestList.getInfo(TestGenerator.nameOf(place));
    }

    /** Takes more samples, and returns the verdict on all so far. */
    Verdict inFork(int fork) throws IOException {
      Optional<SchedulingClass> placement =
          Placement.of(scheduler, options.getCPUCount(), test.threads(), fork);
      if (placement.isEmpty()) {
        return Verdict.inconclusive(
            "jcstress dropped %s: it has %d actors, and cannot place them on %s"
                .formatted(
                    title, test.threads(), Verdict.count(options.getCPUCount(), "processor")));
      }
      Options timed = test.requiresFork() ? optionsFor(MILLIS_PER_TERMINATION_FORK) : options;
      InProcessCollector collector = new InProcessCollector();
      TestConfig config =
          new TestConfig(timed, test, fork, forkOptions, CompileMode.UNIFIED, placement.get());
      new TestExecutor(options.verbosity(), collector, scheduler).runAll(List.of(config));
      results.addAll(collector.getTestResults());
      return Samples.verdictOf(title, results);
    }
  }
}
