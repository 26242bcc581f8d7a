package org.heddle.bench.checker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.heddle.bench.checker.Workloads.Workload;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.run.CodeJvm;

/**
 * The explorer's runs a second beside stock Lincheck's, on the same scenarios, and its memory over
 * a million runs. The explorer runs on one processor, with the JVM options of a quick check and
 * again with those of a deep one. Lincheck gets the JVM's defaults and the whole machine.
 */
public final class CheckerBenchmark {
  private static final Path OUT = Path.of("target", "bench", "checkers.csv");
  private static final double MEGABYTE = 1 << 20;

  private final ChildJvm jvm;
  private final Pinning pinning = Pinning.among(Runtime.getRuntime().availableProcessors());

  private CheckerBenchmark(Workspace workspace) {
    jvm = new ChildJvm(workspace, Duration.ofMinutes(5), List.of());
  }

  public static void main(String[] arguments) throws IOException {
    try (Workspace workspace = new Workspace()) {
      CheckerBenchmark benchmark = new CheckerBenchmark(workspace);
      StringBuilder table =
          new StringBuilder("scenario,depth,explorer runs/s,lincheck runs/s,ratio\n");
      for (Workload workload : Workloads.ALL) {
        double theirs = benchmark.measure("lincheck", workload, Depth.DEEP).get(0);
        for (Depth depth : Depth.values()) {
          double ours = benchmark.measure("explorer", workload, depth).get(0);
          table.append(
              String.format(
                  Locale.ROOT,
                  "%s,%s,%.0f,%.0f,%.1f%n",
                  workload.name(),
                  depth,
                  ours,
                  theirs,
                  ours / theirs));
        }
      }
      Files.createDirectories(OUT.getParent());
      Files.writeString(OUT, table);
      System.out.print(table);
      List<Double> heap = benchmark.measure("memory", Workloads.ALL.get(0), Depth.DEEP);
      System.out.printf(
          Locale.ROOT,
          "live heap after 100,000 runs: %.2f MB; after 1,000,000: %.2f MB%n",
          heap.get(0) / MEGABYTE,
          heap.get(1) / MEGABYTE);
    }
  }

  private List<Double> measure(String what, Workload workload, Depth depth) {
    boolean isStock = what.equals("lincheck");
    ChildJvm.Exit exit =
        jvm.run(
            jvm.workspace().newFolder(what),
            List.of(),
            isStock
                ? List.of("-XX:+EnableDynamicAgentLoading")
                : new CodeJvm(jvm, depth).of(Engine.EXPLORER, List.of()),
            CheckerChild.class.getName(),
            List.of(what, workload.name()),
            isStock ? Pinning.NONE : pinning);
    List<Double> results =
        exit.output()
            .lines()
            .filter(line -> line.startsWith(RunMeter.RESULT))
            .map(line -> Double.valueOf(line.substring(RunMeter.RESULT.length())))
            .toList();
    if (results.isEmpty()) {
      throw new IllegalStateException(what + " gave no result: " + exit.withoutVerdict());
    }
    return results;
  }
}
