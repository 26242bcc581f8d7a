package org.heddle.testbed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A resize check that never resizes would pass. So JaCoCo's record of what the model checker ran
 * while threads were racing must have every branch of helping, forwarding and splitting a tree.
 * {@link GateIT} makes that record, and runs first because tests run in alphabetical order.
 */
@Isolated("It reads what GateIT has written, and so must come after it")
class ModelCheckerCoverageIT {
  private static final String MAP_CLAIMS = "ConcurrentHashMap.*";
  private static final Path CLASSES = Path.of("target/classes");
  private static final int LEAST_PERCENT = 92;
  private static final CoverageBuilder COVERAGE = new CoverageBuilder();

  @BeforeAll
  static void readTheRecord() throws IOException {
    assumeTrue(
        Boolean.getBoolean("heddle.batch") && !Boolean.getBoolean("jacoco.skip"),
        "only mvn verify records this");
    assumeTrue(
        System.getProperty("check", MAP_CLAIMS).equals(MAP_CLAIMS),
        "the map's claims did not all run");
    ExecFileLoader record = new ExecFileLoader();
    record.load(new File("target/coverage/model-checker.exec"));
    new Analyzer(record.getExecutionDataStore(), COVERAGE)
        .analyzeAll(CLASSES.resolve("org/heddle").toFile());
  }

  @Test
  void mostBranchesOfTheMethodsThatSynchronizeAreTakenInARace() throws IOException {
    assumeTrue(System.getProperty("check") == null, "not all claims have run");
    int covered = 0;
    int all = 0;
    List<String> gaps = new ArrayList<>();
    for (IClassCoverage type : COVERAGE.getClasses()) {
      if (!Files.exists(
          Path.of("src/main/java", type.getPackageName(), type.getSourceFileName()))) {
        continue;
      }
      Set<String> wanted =
          SynchronizingMethods.of(Files.readAllBytes(CLASSES.resolve(type.getName() + ".class")));
      for (IMethodCoverage method : type.getMethods()) {
        ICounter branches = method.getBranchCounter();
        if (wanted.contains(method.getName() + method.getDesc())) {
          covered += branches.getCoveredCount();
          all += branches.getTotalCount();
          if (branches.getMissedCount() > 0) {
            gaps.add(
                type.getName()
                    + "."
                    + method.getName()
                    + " misses "
                    + branches.getMissedCount()
                    + " of "
                    + branches.getTotalCount());
          }
        }
      }
    }
    String figure =
        String.format(
            Locale.ROOT,
            "the model checker takes %d of %d branches (%.1f%%)",
            covered,
            all,
            100.0 * covered / all);
    System.out.println(figure);
    Files.write(
        Path.of("target/coverage-gaps.txt"),
        Stream.concat(Stream.of(figure), gaps.stream().sorted()).toList());
    assertTrue(
        all > 0 && 100 * covered >= LEAST_PERCENT * all, figure + ". See target/coverage-gaps.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Store.helpAndFollow",
        "Store.help",
        "Store.grow",
        "Store.moveDeferred",
        "Resize.help",
        "Resize.countOff"
      })
  void helping(String method) {
    assertWhollyCovered(method);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Resize.moveBin",
        "Resize.copyHalf",
        "Forward.find",
        "Traversal.enter",
        "Updates.put",
        "Updates.replace",
        "Updates.compute"
      })
  void forwarding(String method) {
    assertWhollyCovered(method);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TreeBin.half", "TreeBin.listOf", "Node.half"})
  void splitting(String method) {
    assertWhollyCovered(method);
  }

  private static void assertWhollyCovered(String name) {
    List<IMethodCoverage> methods =
        COVERAGE.getClasses().stream()
            .flatMap(
                type ->
                    type.getMethods().stream()
                        .filter(
                            method ->
                                (type.getName() + "." + method.getName()).endsWith("/" + name)))
            .toList();
    assertFalse(methods.isEmpty(), "there is no method " + name);
    for (IMethodCoverage method : methods) {
      assertEquals(1, method.getMethodCounter().getCoveredCount(), name + " never ran in a race");
      assertEquals(0, method.getBranchCounter().getMissedCount(), "branches missed in " + name);
    }
  }
}
