package org.heddle.testbed.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.report.HtmlReport;
import org.heddle.testbed.report.MergedRun;
import org.heddle.testbed.report.ResultFolder;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.report.RunRecord;
import org.heddle.testbed.run.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Merges result files, fails if a shard is missing, and writes one HTML page.")
final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      description = "Folders with result files, in them or below. Default: target/heddle-results.")
  private List<String> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where report.html goes. Default: the first folder.")
  private @Nullable Path outFolder;

  ReportCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    List<Path> sources =
        folders.isEmpty()
            ? List.of(ResultFolder.DEFAULT.folder())
            : folders.stream().map(Path::of).toList();
    Map<Path, RunRecord> files = new LinkedHashMap<>();
    List<String> problems = new ArrayList<>();
    for (Path folder : sources) {
      Map<Path, RunRecord> found = new ResultFolder(folder).read();
      if (found.isEmpty()) {
        problems.add(folder + " holds no result file");
      }
      found.forEach((file, run) -> files.put(file.toAbsolutePath().normalize(), run));
    }
    if (files.isEmpty()) {
      throw new BadInputException(String.join("; ", problems));
    }
    List<MergedRun> runs = MergedRun.of(files);
    List<Result.Outcome> outcomes = new ArrayList<>();
    for (MergedRun run : runs) {
      List<RunRecord.EntryRecord> results = run.results();
      results.forEach(result -> outcomes.add(result.outcome()));
      results.stream()
          .filter(result -> !result.passes())
          .forEach(result -> out().print(ResultText.brief(result)));
      out()
          .print(
              ResultText.lines(
                  "",
                  List.of(
                      run.title()
                          + ": "
                          + ResultText.tally(
                              results.stream().map(RunRecord.EntryRecord::word).toList()))));
      run.problems().forEach(problem -> problems.add(problem + " (" + run.title() + ")"));
    }
    out().print(ResultText.lines("inconclusive ", problems));
    problems.forEach(problem -> outcomes.add(Result.Outcome.INCONCLUSIVE));
    int code = ExitCode.ofOutcomes(outcomes);
    String verdict =
        code == ExitCode.AS_EXPECTED
            ? "passed"
            : code == ExitCode.UNEXPECTED ? "failed" : "inconclusive";
    Path first =
        Files.isDirectory(sources.get(0))
            ? sources.get(0)
            : sources.get(0).toAbsolutePath().resolveSibling("");
    Path page =
        new ResultFolder(outFolder == null ? first : outFolder)
            .writeFile("report.html", HtmlReport.of(runs, verdict, catalogue()));
    out().println(verdict + ": " + page);
    return code;
  }
}
