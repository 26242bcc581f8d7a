package org.heddle.testbed.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.cli.Fixtures.Output;
import org.heddle.testbed.report.ResultFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two model checkers from the command line, on Heddle's own claims. */
class LincheckEngineIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"explorer, explorer", "LINCHECK, explorer lincheck", "lincheck-only, lincheck"})
  void theEngineOptionSelectsForNonClaimsAndRaces(String option, String engines) {
    Output output =
        heddle("check", "LongAdder.sum-linearizable", "boolean-test-and-set-*", "--engine", option);
    assertEquals(0, output.code(), output.toString());
    assertEquals(
        List.of(engines, engines),
        new ResultFolder(folder)
            .read().values().stream()
                .flatMap(run -> run.results().stream())
                .map(
                    result ->
                        result.checks().stream()
                            .map(check -> check.engine().toString())
                            .collect(Collectors.joining(" ")))
                .toList());
  }

  @Test
  void aViolationShowsLinchecksOwnTraceInTheTextAndOnThePage() throws IOException {
    Output output = checkPatch(Fixtures.twoSteps());
    assertEquals(1, output.code(), output.toString());
    assertTrue(
        output.out().contains("#obstructionFreedom: holds"), "no call waits: " + output.out());
    List<String> table =
        output.out().lines().map(String::strip).filter(line -> line.startsWith("|")).toList();
    assertTrue(table.stream().anyMatch(line -> line.contains("AtomicInteger.java:")), output.out());
    assertTrue(
        table.stream().allMatch(line -> line.endsWith("|")), "no row is folded: " + output.out());
    assertEquals(1, heddle("report", folder.toString()).code());
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(page.contains("AtomicIntegerLincheckTest#modelChecking"));
    assertTrue(page.contains("The following interleaving leads to the error"));
  }

  @Test
  void aClassThatLincheckCannotInstrumentIsInconclusive() throws IOException {
    // Correct, but with a hook at each access the method outgrows the JVM's limit.
    String padding = "if (amount == 99) {" + "state |= 0;".repeat(2_000) + "}";
    Output output =
        checkPatch(Fixtures.replacing(padding + "return (int) STATE.getAndAdd(this, amount);"));
    assertEquals(3, output.code(), output.out());
    assertTrue(
        output
            .out()
            .replaceAll("\\s+", " ")
            .contains("Unable to transform org/heddle/atomic/AtomicInteger"),
        output.out());
    assertFalse(output.out().contains("#modelChecking: holds"), output.out());
  }

  private Output checkPatch(String diff) throws IOException {
    Path patch = Files.writeString(folder.resolve("change.patch"), diff);
    return heddle(
        "check", "AtomicInteger.linearizable", "--engine=lincheck-only", "--patch=" + patch);
  }

  private Output heddle(String... arguments) {
    return Fixtures.heddle(
        Catalogue::load,
        Stream.concat(Stream.of(arguments), Stream.of("--out=" + folder)).toArray(String[]::new));
  }
}
