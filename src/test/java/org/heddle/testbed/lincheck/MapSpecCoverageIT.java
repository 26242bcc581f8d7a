package org.heddle.testbed.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import org.heddle.collection.ConcurrentHashMap;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The map's spec resizes while it races. A call meets a forwarding marker only while another
 * thread's resize overtakes it, so JaCoCo's record of the spec alone must have the code for that.
 */
public final class MapSpecCoverageIT implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(ConcurrentHashMap.class)
        .claim("spec", "The spec alone.", LincheckSpec.of(ConcurrentHashMap.class).modelChecking());
  }

  @Test
  void readersFollowAndWritersHelpAResize(@TempDir Path folder) throws IOException {
    String agent = System.getProperty("heddle.coverage.agent", "").replace("\"", "").strip();
    assumeFalse(agent.isEmpty(), "only mvn verify has JaCoCo's agent");
    Path record = folder.resolve("spec.exec");
    Settings settings =
        new Settings(
            Depth.QUICK,
            MemoryModel.JAVA,
            Set.of(Engine.LINCHECK),
            null,
            1,
            Settings.defaultTimeLimit(Depth.QUICK),
            List.of(
                agent.replaceFirst(
                    "destfile=[^,]*", Matcher.quoteReplacement("destfile=" + record))),
            List.of());
    Result result =
        new Gate(settings, Progress.SILENT)
            .run(new Catalogue(List.of(getClass().getName()), Map.of()).entries())
            .get(0);
    assertTrue(result.passes(), () -> ResultText.brief(result));

    Set<String> unreached =
        new TreeSet<>(
            Set.of(
                "Forward.find",
                "Forward.follow",
                "Store.helpAndFollow",
                "Resize.help",
                "Resize.moveBin",
                "Store.publish"));
    ExecFileLoader loader = new ExecFileLoader();
    loader.load(record.toFile());
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(loader.getExecutionDataStore(), coverage)
        .analyzeAll(new File("target/classes/org/heddle/collection"));
    for (IClassCoverage type : coverage.getClasses()) {
      String simpleName = type.getName().replaceFirst(".*/", "");
      type.getMethods().stream()
          .filter(method -> method.getMethodCounter().getCoveredCount() > 0)
          .forEach(method -> unreached.remove(simpleName + "." + method.getName()));
    }
    assertEquals(Set.of(), unreached);
  }
}
