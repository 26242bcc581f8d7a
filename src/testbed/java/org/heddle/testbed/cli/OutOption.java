package org.heddle.testbed.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.report.ResultFolder;
import org.heddle.testbed.report.RunRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --out}, and the writing of a run's result files. */
final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go, as JSON and JUnit XML. Default: target/heddle-results.")
  private @Nullable Path folder;

  /** Refuses a folder that the user has named and that cannot be written, before any check runs. */
  void prepare(String suffix) {
    if (folder != null) {
      new ResultFolder(folder).prepare(suffix);
    }
  }

  /** Writes the run, and the tests that show its violations. */
  void write(String suffix, RunRecord run, PrintWriter err) {
    ResultFolder results = folder == null ? ResultFolder.DEFAULT : new ResultFolder(folder);
    try {
      err.println("heddle: wrote " + results.write(suffix, run));
      for (RunRecord.EntryRecord result : run.results()) {
        for (RunRecord.CheckRecord check : result.checks()) {
          String test = Objects.requireNonNullElse(check.evidence().test(), "");
          Matcher name = Pattern.compile("(?m)^class (\\S+)").matcher(test);
          if (name.find()) {
            err.println("heddle: wrote " + results.writeFile(name.group(1) + ".java", test));
          }
        }
      }
    } catch (BadInputException | InvalidPathException e) {
      if (folder != null && e instanceof BadInputException) {
        throw e;
      }
      err.println("heddle: " + Main.messageOf(e) + ". The results are only those printed");
    }
  }
}
