package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.Explorations.assertAllAre;
import static org.heddle.testbed.cli.Explorations.assertSummarySays;
import static org.heddle.testbed.cli.VerifyIT.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.cli.Fixtures.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code heddle explore} on programs whose verdicts are known. */
class ExploreIT {
  private static final String LOST_UPDATE = "race(() -> x++, () -> x++);";

  @TempDir Path folder;

  @Test
  void everyPlantedBugIsFoundAsWhatItIs() throws IOException {
    Map<String, JsonObject> found = methodsOf(1, Specimens.copy("Races", folder), "--method=*");

    assertAllAre("violated", 15, found);
    Map.of(
            "deadlockBesideATimer", "deadlock",
            "deadlockOfDaemons", "deadlock",
            "livelock", "the same state recurs",
            "commonPool", "assertion",
            "parallelStream", "assertion")
        .forEach((name, kind) -> assertSummarySays(found, name, kind));
  }

  @Test
  void theirRepairsHold() throws IOException {
    String repaired = Specimens.copy("Races", folder, "BUG = true", "BUG = false");

    assertAllAre("holds", 15, methodsOf(0, repaired, "--method=*", "--runs=500"));
  }

  @Test
  void aRaceOfOneThreadInAHundredIsFound() throws IOException {
    assertAllAre("violated", 5, methodsOf(1, Specimens.copy("Crowds", folder), "--method=*"));
  }

  @Test
  void timersDaemonsGuardsAndIdlePoolsAreNoFailure() throws IOException {
    String file = Specimens.copy("Unusual", folder);

    assertAllAre("holds", 11, methodsOf(0, file, "--method=*", "--runs=40"));
  }

  @Test
  void anExhaustiveSearchSaysSoAndCountsTheOutcomes() throws IOException {
    Map<String, JsonObject> results = methodsOf(0, small(), "--method=eight*", "--memory=sc");
    results.putAll(methodsOf(0, small(), "--method=storeBuffering", "--memory=sc"));

    JsonObject readers = results.get("eightReaders");
    assertTrue(readers.get("complete").getAsBoolean());
    assertEquals(70, readers.getAsJsonObject("outcomes").get("4").getAsInt());
    assertSummarySays(results, "eightReaders", "every interleaving, in 256 runs");
    assertEquals(
        Set.of("[0, 1]", "[1, 0]", "[1, 1]"),
        results.get("storeBuffering").getAsJsonObject("outcomes").keySet());
  }

  @Test
  void aSeededSearchIsTheSameEveryTime() throws IOException {
    String[] line = {small(), "--method=eightReaders", "--search=random", "--runs=200", "--seed=7"};
    Map<String, JsonObject> first = methodsOf(0, line);

    assertEquals(first, methodsOf(0, line));
    assertFalse(first.get("eightReaders").get("complete").getAsBoolean());
    assertSummarySays(first, "eightReaders", "random search: 200 runs with seed 7");
  }

  @Test
  void aBoundIsKeptAndAnUnfinishedSearchIsInconclusive() throws IOException {
    String method = "--method=needsTwoPreemptions";

    assertSays(explore(small(), method, "--preemptions=1"), 0, "up to 1 preemption");
    assertSays(explore(small(), method), 1, "2 preemptions, and none fails with fewer");
    assertSays(
        explore(small(), "--method=eightReaders", "--search=exhaustive", "--runs=20"),
        3,
        "its budget ran out");
  }

  @Test
  void aFailureShowsItsOwnOutputAndIsReplayedUntilTheCodeChanges() throws IOException {
    String token = "--replay=" + methodsOf(1, small()).get("main").get("replay").getAsString();

    Output replayed = explore(small(), token);
    assertSays(replayed, 1, "an increment was lost", "x is 1", LOST_UPDATE, "replayed from");
    assertFalse(replayed.out().contains("x is 2"), replayed.out());
    assertTrue(Files.exists(folder.resolve("results/results-Small.xml")));
    String changed = Specimens.copy("Small", folder, LOST_UPDATE, "race(() -> y++, () -> x = 2);");
    assertSays(explore(changed, token), 2, "no longer fits the code");
  }

  @ParameterizedTest
  @CsvSource({
    "onOneThread, The test starts no thread",
    "sharingNothing, no two threads ever touched the same",
    "exits, calls System.exit(0)",
    "hoardsArrays, allocates without end",
    "readsStandardInput, blocked in real I/O",
    "readsAnEmptyPipe, real I/O"
  })
  void whatCannotBeExploredIsInconclusive(String method, String why) throws IOException {
    assertSays(explore(small(), "--method=" + method, "--time-limit=8"), 3, why);
  }

  @Test
  void badInputNamesItsCause() throws IOException {
    assertSays(explore(small(), "--method=missing"), 2, "missing");
    assertSays(explore(small(), "--replay=abc123"), 2, "is no replay token");
    assertSays(explore(small(), "--debug"), 2, "Give its replay token too");
    assertSays(explore(small(), "--preemptions=many"), 2, "neither a number");
    assertSays(explore(Specimens.copy("Small", folder, "static int y;", "")), 2, "Small.java:");
    assertSays(explore(Specimens.copy("Races", folder)), 2, "main");
  }

  private String small() throws IOException {
    return Specimens.copy("Small", folder);
  }

  private Output explore(String... arguments) {
    return new Explorations(folder).run(arguments);
  }

  private Map<String, JsonObject> methodsOf(int code, String... arguments) {
    return new Explorations(folder).methods(code, arguments);
  }
}
