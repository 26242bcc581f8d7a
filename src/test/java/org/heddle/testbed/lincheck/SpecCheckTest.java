package org.heddle.testbed.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Settings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From Lincheck's own reports to verdicts. If an upgrade rewords a report, one of these fails. */
class SpecCheckTest {
  private static final Map<String, Verdict> VERDICTS = new HashMap<>();

  @BeforeAll
  static void runTheSpecimens() {
    Settings settings =
        new Settings(
            Depth.QUICK,
            MemoryModel.JAVA,
            Set.of(Engine.LINCHECK),
            null,
            1,
            Duration.ofMinutes(2),
            List.of(),
            List.of());
    new Gate(settings, Progress.SILENT)
        .run(new Catalogue(List.of(SpecSpecimens.class.getName()), Map.of()).entries())
        .forEach(result -> VERDICTS.put(result.entry().name(), result.findings().get(0).verdict()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          guarded              | HOLDS        |           | up to 100 interleavings; sequentially consistent
          losesAnUpdate        | VIOLATED     | ASSERTION | both count ==> expected: <2> but was: <1>
          throwsOnItsOwnThread | VIOLATED     | EXCEPTION | NullPointerException
          failsWithAnError     | VIOLATED     | EXCEPTION | too deep
          deadlocks            | VIOLATED     | HANG      | deadlock
          loopsLong            | INCONCLUSIVE |           | cannot tell a hang from a long loop
          silent               | INCONCLUSIVE |           | without saying what it had searched
          misuses              | INCONCLUSIVE |           | has no method
          missing              | INCONCLUSIVE |           | NoSuchMethodException
          """)
  void verdicts(String test, Verdict.Status status, Failure failure, String says) {
    Verdict verdict = VERDICTS.get("SpecSpecimens." + test);
    assertEquals(status, verdict.status(), verdict.toString());
    assertEquals(failure, verdict.failure(), verdict.toString());
    assertTrue(verdict.summary().contains(says), verdict.summary());
    assertTrue(
        failure == null
            || verdict
                .evidence()
                .notes()
                .contains("The following interleaving leads to the error:"),
        verdict.toString());
  }
}
