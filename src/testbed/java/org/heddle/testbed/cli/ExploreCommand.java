package org.heddle.testbed.cli;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.explore.ChildSettings;
import org.heddle.testbed.explore.EntryPoints;
import org.heddle.testbed.explore.Exploration;
import org.heddle.testbed.explore.ExploreJvms;
import org.heddle.testbed.explore.TestMethod;
import org.heddle.testbed.explorer.body.ReplayToken;
import org.heddle.testbed.explorer.body.Report;
import org.heddle.testbed.explorer.body.SearchOptions;
import org.heddle.testbed.report.Json;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.report.RunRecord;
import org.heddle.testbed.report.Shard;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.heddle.testbed.verify.Promise;
import org.heddle.testbed.verify.UserClass;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explore",
    description = {
      "Runs your own program again and again, with other interleavings of its threads.",
      "It runs the program's code with your rights."
    },
    sortOptions = false)
final class ExploreCommand extends Subcommand {
  @Mixin private UserClassOptions subject = new UserClassOptions();

  @Option(
      names = "--method",
      paramLabel = "GLOB",
      description = "In place of main: each public static method without parameters that matches.")
  private @Nullable String glob;

  @Option(
      names = "--search",
      paramLabel = "auto|exhaustive|random",
      description =
          "Auto searches exhaustively, then within a bound, then at random. Default: auto.")
  private SearchOptions.Mode mode = SearchOptions.Mode.AUTO;

  @Option(
      names = "--preemptions",
      paramLabel = "N|any",
      converter = PreemptionBound.class,
      description = "The bound that must be covered. In a random search, the most in a run.")
  private int preemptions = SearchOptions.UNSET;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The budget for each method, in place of the depth's.")
  private @Nullable Integer runs;

  @Option(names = "--seed", paramLabel = "S", description = "For the random search. Default: 0.")
  private long seed;

  @Option(
      names = "--long-wait",
      paramLabel = "MILLIS",
      description =
          "A shorter wait may end at any step, any other only when nothing else can run. Default: 1000.")
  private long longWait = SearchOptions.LONG_WAIT_MILLIS;

  @Option(
      names = "--replay",
      paramLabel = "TOKEN",
      description = "Make only the run that a failure came with.")
  private @Nullable String replay;

  @Option(
      names = "--debug",
      paramLabel = "PORT",
      arity = "0..1",
      fallbackValue = "5005",
      description = "With --replay: wait for a debugger on this port of 127.0.0.1. Default: 5005.")
  private @Nullable Integer debugPort;

  @Option(
      names = "--depth",
      paramLabel = "quick|deep",
      description = "Deep searches 20 times as much. Default: quick.")
  private Depth depth = Depth.QUICK;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each method. Default: 60, or 3600 when deep or with --runs.")
  private @Nullable Integer timeLimit;

  @Option(
      names = "--jvm-arg",
      paramLabel = "ARG",
      description = "An option for the child JVM. May be repeated.")
  private List<String> jvmArguments = new ArrayList<>();

  @Mixin private MemoryOption memory = new MemoryOption();

  @Option(
      names = "--claim",
      paramLabel = "race-free",
      description = "Fail on a data race, which is otherwise only noted.")
  private @Nullable Claim claim;

  @Option(names = "--json", description = "Print an array with an object for each method.")
  private boolean json;

  @Mixin private OutOption output = new OutOption();

  /** What a program may be held to beyond its own assertions. */
  enum Claim {
    RACE_FREE;

    @Override
    public String toString() {
      return Promise.RACE_FREE.toString();
    }
  }

  /** What {@code --json} prints of a method. */
  private record Summary(
      String name,
      Verdict.Status verdict,
      long runs,
      boolean complete,
      Map<String, Long> outcomes,
      @Nullable String replay,
      String summary) {}

  ExploreCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    SearchOptions options =
        new SearchOptions(
            mode,
            preemptions,
            positive("--runs", runs),
            seed,
            depth,
            longWait,
            memory.model,
            claim != null,
            replay == null ? "" : ReplayToken.parse(replay).text());
    try (Workspace workspace = new Workspace()) {
      UserClass code = subject.load(workspace);
      List<Method> methods =
          code.inspect(() -> EntryPoints.of(code.type(), glob, options.replay()));
      ChildSettings child =
          new ChildSettings(
              Stream.concat(code.classes().stream(), code.libraries().stream())
                  .map(Path::toAbsolutePath)
                  .toList(),
              jvmArguments,
              Map.of(),
              positive("--debug", debugPort),
              positive("--time-limit", timeLimit));
      String name = code.type().getName();
      output.prepare(name);
      ExploreJvms jvms = new ExploreJvms(workspace, notice -> err().println("heddle: " + notice));
      List<Result> results = new ArrayList<>();
      List<Summary> summaries = new ArrayList<>();
      for (Method method : methods) {
        Exploration exploration =
            jvms.explore(TestMethod.plain(code.type(), method), options, child);
        Result result =
            exploration.result(code.type(), code.sources(), token -> "--replay " + token);
        results.add(result);
        summaries.add(summaryOf(exploration));
        if (!json) {
          out().print(ResultText.brief(result));
          out().flush();
        }
      }
      out().println(json ? Json.of(summaries) : "\n" + ResultText.summary(results));
      Settings settings =
          new Settings(
              depth,
              memory.model,
              Set.of(Engine.EXPLORER),
              null,
              1,
              child.timeLimit(options),
              jvmArguments,
              List.of());
      output.write(
          name,
          RunRecord.of(
              "explore " + name,
              settings,
              Shard.WHOLE.toString(),
              workspace.flags(),
              Map.of(),
              results),
          err());
      return ExitCode.of(results);
    }
  }

  private static Summary summaryOf(Exploration exploration) {
    Report report = exploration.report();
    return new Summary(
        exploration.test().name(),
        report.verdict().status(),
        report.runs(),
        report.complete(),
        report.outcomes(),
        report.replay(),
        report.verdict().summary());
  }

  /** 0 if the option is not given. */
  private static int positive(String option, @Nullable Integer value) {
    return value == null ? 0 : ChildOptions.atLeastOne(option, value);
  }
}
