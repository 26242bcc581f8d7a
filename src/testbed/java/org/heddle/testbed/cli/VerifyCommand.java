package org.heddle.testbed.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.report.RunRecord;
import org.heddle.testbed.report.Shard;
import org.heddle.testbed.run.Settings;
import org.heddle.testbed.verify.Contract;
import org.heddle.testbed.verify.UserClass;
import org.heddle.testbed.verify.Verification;
import org.heddle.testbed.verify.Verify;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = {
      "Checks your own class against the contracts of its interfaces.",
      "It runs the class's code with your rights."
    },
    sortOptions = false)
final class VerifyCommand extends Subcommand {
  @Mixin private UserClassOptions subject = new UserClassOptions();

  @Option(
      names = "--spec",
      paramLabel = "FILE.java|CLASS",
      description = "In place of a contract: a sequential class with the same methods.")
  private @Nullable String specification;

  @Mixin private ContractOptions contract = new ContractOptions();
  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();

  @Option(
      names = "--strict",
      description =
          "Inconclusive if a claim is not checked, or threads never race on some shared line.")
  private boolean strict;

  @Option(
      names = "--depth",
      paramLabel = "quick|deep",
      description = "Deep searches 20 times as much. Default: quick.")
  private Depth depth = Depth.QUICK;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For the whole command. Default: 60, 120 if navigable, or 3600 when deep.")
  private @Nullable Integer timeLimit;

  @Mixin private ChildOptions children = new ChildOptions();

  @Mixin private MemoryOption memory = new MemoryOption();

  @Mixin private OutOption output = new OutOption();

  VerifyCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    long start = System.nanoTime();
    try (Workspace workspace = new Workspace()) {
      UserClass code = subject.load(workspace);
      String name = code.type().getName();
      Verify verify = withOptions(Verify.of(code));
      if (specification != null) {
        verify.specification(subject.loadBeside(code, specification, workspace));
      }
      output.prepare(name);
      Verification verification;
      try (ProgressDisplay display = new ProgressDisplay(out(), err(), 1, ResultText::brief)) {
        display.started(name);
        verification = verify.alreadySpent(Duration.ofNanos(System.nanoTime() - start)).run();
        display.print(
            ResultText.lines(
                "",
                List.of(
                    specification != null
                        ? name + " against " + specification
                        : name
                            + " as "
                            + verification.contracts().stream()
                                .map(Contract::toString)
                                .collect(Collectors.joining(" and ")),
                    "")));
        verification.results().forEach(display::judged);
      }
      Map<String, String> byReason = new TreeMap<>();
      verification
          .notChecked()
          .forEach(
              (operation, reason) ->
                  byReason.merge(reason, operation, (some, more) -> some + ", " + more));
      byReason.forEach(
          (reason, operations) ->
              out().print(ResultText.lines("not checked  ", List.of(operations + ": " + reason))));
      out().println("\n" + ResultText.summary(verification.results()));
      Settings settings =
          new Settings(
              depth,
              memory.model,
              Set.of(Engine.EXPLORER),
              null,
              children.jobs(),
              Duration.ZERO,
              children.jvmArguments(),
              List.of());
      output.write(
          name,
          RunRecord.of(
              "verify " + name,
              settings,
              Shard.WHOLE.toString(),
              verification.jvmFlags(),
              verification.notChecked(),
              verification.results()),
          err());
      return ExitCode.of(verification.results());
    }
  }

  private Verify withOptions(Verify verify) {
    contract.applyTo(verify);
    scenarios.applyTo(verify);
    verify
        .depth(depth)
        .memory(memory.model)
        .jobs(children.jobs())
        .jvmArguments(children.jvmArguments().toArray(String[]::new));
    if (strict) {
      verify.strict();
    }
    if (timeLimit != null) {
      verify.timeLimit(Duration.ofSeconds(timeLimit));
    }
    return verify;
  }
}
