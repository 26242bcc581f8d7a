package org.heddle.bench;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * What one {@link Row} measures.
 *
 * @param benchmark the method's full name
 */
record Experiment(String benchmark, String parameter, int threads, String reference) {
  static final String HEDDLE = "heddle";
  static final String JDK = "jdk";

  /** The rows whose full names contain the pattern. A given thread count replaces theirs. */
  static List<Experiment> matching(String pattern, Options given) {
    List<Experiment> all = new ArrayList<>();
    var silent = OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT);
    for (BenchmarkListEntry entry : BenchmarkList.defaultList().getAll(silent, List.of())) {
      for (Row row : methodOf(entry).getAnnotationsByType(Row.class)) {
        for (int threads : row.threads()) {
          all.add(
              new Experiment(
                  entry.getUsername(),
                  row.with(),
                  given.getThreads().orElse(threads),
                  row.against()));
        }
      }
    }
    return all.stream().filter(row -> row.matches(pattern)).distinct().toList();
  }

  private boolean matches(String pattern) {
    return Pattern.compile(pattern).matcher(benchmark + suffix()).find();
  }

  private static Method methodOf(BenchmarkListEntry entry) {
    String name = entry.getUsername().substring(entry.getUsername().lastIndexOf('.') + 1);
    try {
      return Arrays.stream(Class.forName(entry.getUserClassQName()).getMethods())
          .filter(method -> method.getName().equals(name))
          .findFirst()
          .orElseThrow();
    } catch (ClassNotFoundException e) {
      throw new LinkageError("JMH lists a benchmark that is gone", e);
    }
  }

  /** As in {@code Lock.readMostly:fair=false}. */
  String name() {
    return benchmark.replaceFirst(".*\\.(\\w+)Benchmark\\.", "$1.") + suffix();
  }

  private String suffix() {
    return parameter.isEmpty() ? "" : ":" + parameter;
  }

  /** Measures one implementation in a new JVM, which asks for its turns at that socket. */
  RunResult fork(String impl, Options given, Path turns) throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .include("^" + Pattern.quote(benchmark) + "$")
            .param("impl", impl)
            .threads(threads)
            .syncIterations(runsInStep())
            .addProfiler(Turns.class, turns.toString())
            .addProfiler(ProcessorTime.class)
            .verbosity(given.verbosity().orElse(VerboseMode.SILENT))
            .shouldFailOnError(true);
    if (threads > Runtime.getRuntime().availableProcessors()) {
      // A turn must be long enough for the scheduler to run each thread many times.
      options
          .measurementIterations(given.getMeasurementIterations().orElse(7))
          .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(50)));
    }
    if (!parameter.isEmpty()) {
      String[] nameAndValue = parameter.split("=", -1);
      options.param(nameAndValue[0], nameAndValue[1]);
    }
    return new Runner(options.build()).runSingle();
  }

  /**
   * JMH keeps every thread calling until the last has finished its iteration. The JDK's fork/join
   * pool can starve one submitter for as long as the others go on, so there each thread stops by
   * itself.
   */
  private boolean runsInStep() {
    return !benchmark.startsWith(ForkJoinBenchmark.class.getName());
  }
}
