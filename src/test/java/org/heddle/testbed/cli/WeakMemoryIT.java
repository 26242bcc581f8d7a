package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.Explorations.assertAllAre;
import static org.heddle.testbed.cli.Explorations.assertSummarySays;
import static org.heddle.testbed.cli.Fixtures.heddle;
import static org.heddle.testbed.cli.VerifyIT.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.heddle.testbed.cli.Fixtures.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java's memory model, as {@code explore} and {@code verify} show it to a user. */
class WeakMemoryIT {
  private static final String ONLY_WEAK = "only under weak memory";

  @TempDir Path folder;

  @Test
  void eachFaultOfOrderingIsFoundAndSaysSo() throws IOException {
    Map<String, JsonObject> found =
        explorations().methods(1, Specimens.copy("Weak", folder), "--method=*");

    assertAllAre("violated", 14, found);
    found.keySet().forEach(name -> assertSummarySays(found, name, ONLY_WEAK));
  }

  @Test
  void theyHoldUnderSequentialConsistencyAndOnceRepaired() throws IOException {
    assertAllAre(
        "holds",
        14,
        explorations()
            .methods(0, Specimens.copy("Weak", folder), "--method=*", "--runs=500", "--memory=sc"));
    assertAllAre(
        "holds", 14, explorations().methods(0, repaired("Weak"), "--method=*", "--runs=500"));
  }

  @Test
  void whatJavaOrdersHoldsAndARaceFailsOnlyOnRequest() throws IOException {
    String file = Specimens.copy("Ordered", folder);
    Map<String, JsonObject> plain = explorations().methods(0, file, "--method=*", "--runs=300");
    Map<String, JsonObject> strict =
        explorations().methods(1, file, "--method=*", "--runs=300", "--claim=race-free");

    assertAllAre("holds", 13, plain);
    for (String name : plain.keySet()) {
      boolean isRacy = name.startsWith("racy");
      assertSummarySays(plain, name, isRacy ? "note, a data race" : "no data race");
      assertEquals(
          isRacy ? "violated" : "holds", strict.get(name).get("verdict").getAsString(), name);
    }
  }

  @Test
  void aStaleReadIsMarkedReplayedAndDrawn() throws IOException {
    String file = Specimens.copy("Weak", folder);
    String token =
        explorations()
            .methods(1, file, "--method=volatileField*")
            .values()
            .iterator()
            .next()
            .get("replay")
            .getAsString();

    assertSays(
        explorations().run(file, "--method=volatileField*", "--replay=" + token, "--memory=sc"),
        2,
        "made under Java's memory model");
    assertSays(
        explorations().run(file, "--method=volatileField*", "--replay=" + token),
        1,
        "Holder#1.version is 0, a stale read: it sees the initial value, and misses T2's write of 1 at Weak.java:",
        "Nothing orders T2's write of Holder#1.version at Weak.java:");
    assertSays(heddle("report", folder.resolve("results").toString()), 1);
    assertTrue(
        Files.readString(folder.resolve("results/report.html")).contains("arrow head leftward"));
  }

  @Test
  void aPlainRaceGetsAPlainTrace() throws IOException {
    Output output = explorations().run(Specimens.copy("Small", folder));

    assertSays(output, 1, "an increment was lost");
    assertFalse(output.out().contains("stale"), output.out());
  }

  @ParameterizedTest
  @CsvSource({
    "Mailbox, queue, safe-publication",
    "ArraySet, set, linearizable",
    "OpaqueLock, lock, mutual-exclusion"
  })
  void verifyFindsAFaultOfOrdering(String name, String contract, String claim) throws IOException {
    assertSays(
        verify(Specimens.copy(name, folder), "--as=" + contract),
        1,
        "violated     " + name + "." + claim,
        ONLY_WEAK);
  }

  @Test
  void verifyPassesTheirRepairsAndNotesAHarmlessRace() throws IOException {
    assertSays(
        verify(repaired("OpaqueLock"), "--as=lock", "--claim=race-free"),
        0,
        "holds        OpaqueLock.race-free");
    assertSays(
        verify(repaired("Mailbox"), "--as=queue"), 0, "holds        Mailbox.safe-publication");
    assertSays(
        verify(repaired("ArraySet"), "--as=set", "--claim=race-free"),
        1,
        "holds        ArraySet.linearizable\n",
        "note, a data race",
        "violated     ArraySet.race-free");
  }

  private Explorations explorations() {
    return new Explorations(folder);
  }

  private String repaired(String name) throws IOException {
    return Specimens.copy(name, folder, "BUG = true", "BUG = false");
  }

  private Output verify(String... arguments) {
    return Fixtures.verify(folder.resolve("results"), arguments);
  }
}
