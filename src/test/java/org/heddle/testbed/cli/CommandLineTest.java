package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.Fixtures.heddle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heddle.testbed.cli.Fixtures.Output;
import org.heddle.testbed.report.Shard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line's exit codes, and above all that it cannot pass by accident. */
class CommandLineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          check atomicinteger.ADDS              | 0 | holds        AtomicInteger.adds
          check Fixtures.false                  | 1 | violated (assertion): fail: expected: <1> but was: <2>
          check Fixtures.true                   | 1 | not refuted  Fixtures.true
          check Fixtures.exits                  | 3 | ended with exit code 0 and no verdict
          check Fixtures.exits Fixtures.false   | 1 | 1 violated, 1 inconclusive
          check *.hoards --jvm-arg=-Xmx64m      | 3 | ran out of memory
          check *.adds --jvm-arg -XX:+NoSuch    | 3 | Unrecognized VM option
          check *.adds --shard 2/2              | 3 | nothing ran
          check *.idles --jvm-arg=-XX:ActiveProcessorCount=1 | 3 | jcstress dropped Idle: it has 2 actors
          check other-kind                      | 1 | expected a violation of the kind hang, but found assertion
          check harmless                        | 1 | escaped      harmless
          check always-wrong                    | 1 | wrong on one thread
          check ill-typed                       | 3 | does not compile
          reproduce stale                       | 3 | does not apply
          check --help                          | 0 | --patch=FILE
          """)
  void results(String command, int code, String text) {
    Output output = heddle(command.split(" ", -1));
    assertEquals(code, output.code(), output.toString());
    assertTrue(output.out().contains(text), output.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          check AtomicIntger                | nothing matches "AtomicIntger". Nearest: AtomicInteger,
          check *.adds two-step             | Nearest: two-steps,
          list [                            | nothing matches
          check *.adds --engine tlc         | nothing would run
          check --engine spin               | spin
          check --jobs 0                    | --jobs must be at least 1
          check --shard 3/2                 | is not I/N
          check --patch no-such.patch       | there is no file no-such.patch
          check *.adds --out pom.xml/below  | cannot make the folder
          reproduce AtomicInteger.counts    | two-steps
          prove                             | Unmatched argument
          """)
  void badUsage(String command, String text) {
    Output output = heddle(command.split(" ", -1));
    assertEquals(2, output.code(), output.toString());
    assertEquals("", output.out());
    assertTrue(output.err().contains(text), output.err());
  }

  /** They run in the order of their names, and the first of them ends its JVM. */
  @Test
  void racesThatShareAJvmMeetOnlyTheirOwnPatch() {
    Output output = heddle("check", "exits", "other-kind", "two-steps", "unchanged", "--jobs=1");
    assertTrue(
        output
            .out()
            .matches(
                "(?s)inconclusive +exits\\b.*exit code 9.*other-kind.*found assertion.*"
                    + "caught +two-steps.*escaped +unchanged.*"),
        output.toString());
  }

  /** The catalogue has the check on real threads first. */
  @Test
  void aVerdictDoesNotWaitForTheChecksOnRealThreads() {
    Output output =
        heddle("check", "*.idles", "Fixtures.false", "--jvm-arg=-XX:ActiveProcessorCount=1");
    assertTrue(
        output.out().matches("(?s)violated +Fixtures.false.*inconclusive +AtomicInteger.idles.*"),
        output.toString());
  }

  @Test
  void listsAsJson() {
    JsonObject race =
        JsonParser.parseString(heddle("list", "two-*", "--json").out())
            .getAsJsonArray()
            .get(0)
            .getAsJsonObject();
    assertEquals(
        JsonParser.parseString(
            """
            {"name": "two-steps", "kind": "race", "subject": "AtomicInteger", "statement": "A story.",
             "engines": ["explorer"], "breaks": "AtomicInteger.counts"}
            """),
        race);
  }

  @Test
  void shardsShareOutEveryEntryOnce() {
    List<Integer> all = List.of(1, 2, 3, 4, 5);
    assertEquals(List.of(1, 3, 5), new Shard(1, 2).of(all));
    assertEquals(List.of(2, 4), new Shard(2, 2).of(all));
  }

  @Test
  void aHungChildIsEndedWithAllThatItStarted() {
    Output output = heddle("check", "Fixtures.hangs", "--time-limit", "5");
    assertEquals(3, output.code(), output.toString());
    assertTrue(output.out().contains("not finished within the limit of 5 s"), output.out());
    Matcher grandchild = Pattern.compile("grandchild (\\d+)").matcher(output.out());
    assertTrue(grandchild.find(), output.out());
    Processes.awaitEnd(ProcessHandle.of(Long.parseLong(grandchild.group(1))).stream().toList());
    assertEquals(List.of(), ProcessHandle.current().descendants().toList());
  }

  @Test
  void aCheckThatIsCutShortSaysWhatItHadSearchedItself() {
    Output output = heddle("check", "Fixtures.dies", "--jvm-arg=-Xmx128m");
    assertEquals(3, output.code(), output.toString());
    List<String> verdicts = List.of(output.out().replaceAll("\\s+", " ").split("explorer ", -1));
    assertTrue(verdicts.get(1).startsWith("holds"), output.out());
    assertTrue(verdicts.get(2).contains("ran out of memory"), output.out());
    assertFalse(verdicts.get(2).contains("By then"), output.out());
    assertTrue(
        verdicts.get(3).contains("By then it had searched 1 scenario of up to 2 threads"),
        output.out());
  }

  @Test
  void aUsersPatchIsCheckedAndQuotedInTheTrace() throws IOException {
    Path out = folder.resolve("out");
    Output output = checkPatch(Fixtures.twoSteps(), "--out", out.toString());
    assertEquals(1, output.code(), output.toString());
    assertTrue(output.out().contains("state = old + amount;"), output.out());
    JsonObject run =
        JsonParser.parseString(Files.readString(out.resolve("results.json"))).getAsJsonObject();
    assertEquals(2, run.get("format").getAsInt());
    assertEquals(
        "unexpected",
        run.getAsJsonArray("results").get(0).getAsJsonObject().get("outcome").getAsString());
  }

  @Test
  void aPatchThatDoesNotCompileNamesTheLine() throws IOException {
    Output output = checkPatch(Fixtures.replacing("return missing;"));
    assertEquals(2, output.code(), output.toString());
    assertTrue(
        output
            .err()
            .matches("(?s).*AtomicInteger\\.java:\\d+: cannot find symbol.*return missing;.*"),
        output.err());
  }

  @Test
  void aClassThatCannotBeInstrumentedIsInconclusive() throws IOException {
    // With a hook at each access, this method outgrows the JVM's limit. Unseen, its race would
    // pass.
    Output output =
        checkPatch(
            Fixtures.replacing("state += amount;" + "state |= 0;".repeat(2_000) + "return 0;"));
    assertEquals(3, output.code(), output.out());
    assertTrue(output.out().contains("AtomicInteger.getAndAdd (it is too large"), output.out());
    assertFalse(output.out().contains("holds"), output.out());
  }

  private Output checkPatch(String diff, String... more) throws IOException {
    Path patch = Files.writeString(folder.resolve("my change.patch"), diff);
    return heddle(
        Stream.concat(Stream.of("check", "*.counts", "--patch", patch.toString()), Stream.of(more))
            .toArray(String[]::new));
  }
}
