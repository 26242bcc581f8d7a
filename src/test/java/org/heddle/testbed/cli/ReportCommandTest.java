package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.Fixtures.heddle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heddle.testbed.cli.Fixtures.Output;
import org.heddle.testbed.report.StoredRuns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Merging result files. */
class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void allShardsMakeOneRun() throws IOException {
    store("a", StoredRuns.shard(1, 2));
    store("b", StoredRuns.shard(2, 2));
    assertReport(0, "1 holds, 1 caught, 1 shown");
    assertTrue(Files.readString(folder.resolve("report.html")).contains("store-buffering"));
  }

  @Test
  void aMissingShardFailsAndThePageSaysSo() throws IOException {
    store("a", StoredRuns.shard(1, 3));
    store("c", StoredRuns.shard(3, 3));
    assertReport(3, "shard 2/3 is missing");
    assertTrue(Files.readString(folder.resolve("report.html")).contains("shard 2/3 is missing"));
  }

  @ParameterizedTest
  @CsvSource({
    "processor, Neoverse (aarch64)",
    "depth, deep",
    "command, check Other",
    "jvm, VM 25.0.1+8-LTS"
  })
  void aShardOfAnotherRunFillsNoGap(String field, String value) throws IOException {
    JsonObject other = StoredRuns.shard(2, 2);
    other.addProperty(field, value);
    store("a", StoredRuns.shard(1, 2));
    store("b", other);
    assertReport(3, "shard 2/2 is missing");
  }

  @Test
  void shardsThatOverlapAreNoWholeRun() throws IOException {
    JsonObject same = StoredRuns.shard(1, 2);
    store("a", same);
    same.addProperty("shard", "2/2");
    store("b", same);
    assertReport(3, "do not fit together");
    store("c", same);
    assertReport(2, "shard 2/2 is there twice");
  }

  @Test
  void aViolationFailsTheReport() throws IOException {
    store("a", StoredRuns.released().toString().replaceFirst("as-expected", "unexpected"));
    assertReport(1, "violated     AtomicBoolean.linearizable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "format":1  | "format":3 | has the format 3
      as-expected | splendid   | the field outcome is missing or has an unknown value
      "results":  | "other":   | the field results is missing
      "depth":    | "depth     | not a whole result file: it is not JSON at line 1
      "results":[ | "results":7,"other":[ | the field results has a value of the wrong kind
      "format":1  | "format":{} | it has no format
      """)
  void aFileThatCannotBeReadIsNamed(String old, String replacement, String cause)
      throws IOException {
    store("a", StoredRuns.released().toString().replace(old, replacement));
    assertReport(2, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "0, it is empty",
    "1, it is cut short",
    "15, it is cut short",
    "200, it is cut short"
  })
  void aFileThatIsCutShortSaysSo(int length, String cause) throws IOException {
    store("a", StoredRuns.released().toString().substring(0, length));
    assertReport(2, cause);
  }

  @Test
  void noResultsAreNoPass() {
    assertReport(2, "holds no result file");
  }

  private void store(String place, Object run) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve(place)).resolve("results.json"), run.toString());
  }

  private void assertReport(int code, String text) {
    Output output = heddle("report", folder.toString());
    assertEquals(code, output.code(), output.toString());
    assertTrue((output.out() + output.err()).contains(text), output.toString());
  }
}
