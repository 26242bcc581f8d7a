package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.VerifyIT.assertSays;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.cli.Fixtures.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A patch that only leaves a model is told apart from one that breaks a guarantee. */
class PatchAgainstModelIT {
  private static final String PATCH = "--patch=races/adder-sum-reads-the-table-first.patch";

  @TempDir Path folder;

  @Test
  void itIsReportedWithItsTraceAndFailsNothing() throws IOException {
    assertSays(
        heddle("check", "LongAdder.follows-model", PATCH, "--out=" + folder),
        0,
        "leaves model",
        "CellTable seen = table;",
        "Possible for T1");
    assertSays(heddle("report", folder.toString()), 0);
    assertTrue(Files.readString(folder.resolve("report.html")).contains("leaves model"));
    assertTrue(Files.readString(folder.resolve("results.xml")).contains("<skipped"));
  }

  @Test
  void aStrictCheckFailsOnIt() {
    assertSays(
        heddle("check", "LongAdder.follows-model", PATCH, "--strict", "--out=" + folder),
        1,
        "violated",
        "the patch leaves the model");
  }

  private static Output heddle(String... arguments) {
    return Fixtures.heddle(Catalogue::load, arguments);
  }
}
