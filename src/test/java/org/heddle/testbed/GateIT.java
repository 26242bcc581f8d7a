package org.heddle.testbed;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.report.ResultFolder;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.report.RunRecord;
import org.heddle.testbed.report.Shard;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Every claim, non-claim, race and lesson as a test of that name. {@code -Dcheck=PATTERN,...}
 * selects and {@code -Ddepth=deep} deepens. Under {@code mvn verify} they all run first, as one
 * batch on all cores; elsewhere each runs when its test does, so that an IDE can run just one.
 */
@Isolated("It uses every processor, and runs jcstress")
class GateIT {
  private final Settings settings = settings();
  private final Map<String, Result> results = new HashMap<>();

  @TestFactory
  @Timeout(value = 2, unit = TimeUnit.DAYS) // Each check has a limit of its own.
  Stream<DynamicTest> entries() {
    String patterns = System.getProperty("check");
    Selection selection = new Selection(Catalogue.load());
    List<Entry> entries =
        selection.matching(patterns == null ? List.of() : List.of(patterns.split(",", -1)));
    if (Boolean.getBoolean("heddle.batch")) {
      Gate gate = gate();
      List<Result> all = gate.run(entries);
      RunRecord run =
          RunRecord.of(
              "mvn verify", settings, Shard.WHOLE.toString(), gate.jvmFlags(), Map.of(), all);
      new ResultFolder(Path.of("target")).write("", run);
    }
    return entries.stream().map(entry -> dynamicTest(entry.name(), () -> assertPasses(entry)));
  }

  private void assertPasses(Entry entry) {
    Result result =
        results.containsKey(entry.name())
            ? results.get(entry.name())
            : gate().run(List.of(entry)).get(0);
    assumeFalse(result.outcome() == Result.Outcome.NOT_SHOWN_HERE, result.remark());
    assertTrue(result.passes(), () -> ResultText.brief(result));
  }

  private Gate gate() {
    Progress log =
        new Progress() {
          @Override
          public void judged(Result result) {
            results.put(result.entry().name(), result);
            System.out.printf(
                Locale.ROOT,
                "%5.1f s  %-12s %s%n",
                result.time().toMillis() / 1e3,
                result.word(),
                result.entry().name());
          }
        };
    return new Gate(settings, log);
  }

  private static Settings settings() {
    Settings plain =
        Settings.of(Depth.valueOf(System.getProperty("depth", "quick").toUpperCase(Locale.ROOT)));
    // JaCoCo's plugin quotes the option for a shell if a path in it has a space.
    String agent = System.getProperty("heddle.coverage.agent", "").replace("\"", "").strip();
    List<String> coverage = agent.isEmpty() ? List.of() : List.of(agent);
    return new Settings(
        plain.depth(),
        MemoryModel.JAVA,
        plain.engines(),
        null,
        plain.jobs(),
        plain.timeLimit(),
        List.of(),
        coverage);
  }
}
