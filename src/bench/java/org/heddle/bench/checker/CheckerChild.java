package org.heddle.bench.checker;

import java.util.ArrayList;
import java.util.List;
import org.heddle.bench.checker.Workloads.Workload;
import org.heddle.lincheck.Scenario.Call;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/** One checker on one workload, in a JVM of its own. Both judge every run for linearizability. */
public final class CheckerChild {
  private static final int PREEMPTIONS = 2;
  private static final long RUNS_FOR_MEMORY = 1_000_000;

  /** With its default, Lincheck takes the lock's back-off for a hang. */
  private static final int LOOP_BOUND = 10_000;

  private CheckerChild() {}

  /** Takes "lincheck", "explorer" or "memory", and the workload's name. */
  public static void main(String[] arguments) {
    Workload workload = Workloads.named(arguments[1]);
    MemoryRules.use(MemoryModel.JAVA, MemoryRules.Races.VIOLATE);
    switch (arguments[0]) {
      case "lincheck" -> lincheck(workload);
      case "explorer" -> explorer(workload);
      default -> memory(workload);
    }
  }

  /**
   * It gets one search, which does not end in the time, so its start-up is not counted against it.
   */
  private static void lincheck(Workload workload) {
    Class<?> subject = workload.subject().get().getClass();
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .iterations(0)
            .loopBound(LOOP_BOUND)
            .invocationsPerIteration(Integer.MAX_VALUE)
            .sequentialSpecification(workload.model().get().getClass());
    workload.calls().addTo(options, subject);
    options.check(subject);
  }

  /** Its search is over in a moment, so it is made again and again until the meter ends the JVM. */
  private static void explorer(Workload workload) {
    Scenario<Object> scenario = scenarioOf(workload, workload.calls().threads());
    while (Explorer.explore(scenario, PREEMPTIONS, Long.MAX_VALUE).violation() == null) {}
  }

  /** Prints the live heap after a tenth of a million runs of one search, and after all of them. */
  private static void memory(Workload workload) {
    RunMeter.disable();
    List<List<Call>> threads = new ArrayList<>(workload.calls().threads());
    threads.add(threads.get(0));
    long[] runs = {0};
    Scenario.HistoryCondition<Object> weigh =
        history -> {
          if (++runs[0] == RUNS_FOR_MEMORY / 10 || runs[0] == RUNS_FOR_MEMORY) {
            System.gc();
            Runtime jvm = Runtime.getRuntime();
            System.out.println(RunMeter.RESULT + (jvm.totalMemory() - jvm.freeMemory()));
          }
          return true;
        };
    Explorer.Exploration unused =
        Explorer.explore(
            scenarioOf(workload, threads).expect("", weigh), Explorer.ANY, RUNS_FOR_MEMORY);
  }

  private static Scenario<Object> scenarioOf(Workload workload, List<List<Call>> threads) {
    Scenario<Object> scenario =
        Scenario.of(workload.name(), workload.subject()).before(opsOf(workload.calls().initial()));
    for (List<Call> thread : threads) {
      scenario = scenario.thread(Scenario.Role.ORDINARY, opsOf(thread));
    }
    return Linearizability.expectedOf(scenario, workload.model(), false).orElseThrow();
  }

  private static List<Op<Object>> opsOf(List<Call> calls) {
    return calls.stream()
        .map(call -> ReflectiveCalls.call(call.method(), call.arguments().toArray()))
        .toList();
  }
}
