package org.heddle.testbed.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.cli.Fixtures.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutateIT {
  @TempDir Path folder;

  @Test
  void aSurvivorIsSavedAsAPatchThatAStrongerClaimCatches() throws IOException {
    String tried = "locks.OwnedSync.tryLock.cas-ignored";
    String unreached = "locks.WaitQueue.cancel.wake-up-dropped";
    Output output =
        real(
            "mutate",
            "ReentrantLock.reentrant",
            "--mutant",
            tried + "," + unreached,
            "--json",
            "--out",
            folder.toString());
    assertEquals(0, output.code(), output.toString());
    JsonObject score = JsonParser.parseString(output.out()).getAsJsonObject();
    assertEquals(
        List.of(1, 1, 0),
        Stream.of("killed", "survived", "inconclusive")
            .map(count -> score.get(count).getAsInt())
            .toList());
    Path patch = folder.resolve("survivors").resolve(unreached + ".patch");
    assertFalse(Files.exists(patch.resolveSibling(tried + ".patch")));
    assertEquals(
        1,
        real(
                "check",
                "AbstractQueuedSynchronizer.survives-errors",
                "--patch",
                patch.toString(),
                "--out",
                folder.toString())
            .code());
  }

  @Test
  void nothingToMutateIsAnError() {
    assertEquals(2, real("mutate", "store-buffering").code());
    assertEquals(2, real("mutate", "--mutant", "no.such").code());
    assertEquals(2, real("mutate", "--sample", "0").code());
  }

  private static Output real(String... arguments) {
    return Fixtures.heddle(Catalogue::load, arguments);
  }
}
