package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.VerifyIT.assertSays;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.heddle.testbed.cli.Fixtures.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Classes whose verdict is right only if the explorer sees all that they do, and starts each run
 * afresh.
 */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class VerifySightIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      AtomicSubclassLock | lock     | it got the lock while
      MethodRefQueue     | queue    | violated (not-linearizable)
      StringBuilderSet   | set      | violated     StringBuilderSet.linearizable
      InComSunQueue      | queue    | violated (not-linearizable)
      BoundedSpinLock    | lock     | at BoundedSpinLock.lock (BoundedSpinLock.java:
      BackgroundSet      | set      | violated (not-linearizable)
      AsyncSet           | set      | violated     AsyncSet.linearizable
      UpdateQueue        | queue    | violated (not-linearizable)
      WeakLock           | lock     | fails spuriously
      DroppingJdkPool    | executor | shutdownNow
      """)
  void aFaultIsFound(String specimen, String contract, String text) throws IOException {
    assertSays(verify(Specimens.copy(specimen, folder), "--as", contract), 1, text);
  }

  @ParameterizedTest
  @CsvSource({
    "AtomicSubclassLock, lock",
    "MethodRefQueue, queue",
    "StringBuilderSet, set",
    "InComSunQueue, queue",
    "BoundedSpinLock, lock",
    "BackgroundSet, set"
  })
  void itsRepairedTwinHolds(String specimen, String contract) throws IOException {
    assertSays(
        verify(Specimens.copy(specimen, folder, "BUG = true", "BUG = false"), "--as", contract), 0);
  }

  @ParameterizedTest
  @CsvSource({"WideTableSet, set", "ScratchSet, set", "CaffeineMap, map"})
  void anUnusualButCorrectClassHolds(String specimen, String contract) throws IOException {
    String caffeine = "target/dependency/caffeine-3.1.8.jar";
    assertSays(
        verify(
            Specimens.copy(specimen, folder),
            "--as",
            contract,
            "--memory",
            "sc",
            "--classpath",
            caffeine),
        0);
  }

  /** The method fits into a class file, but not with a second body. */
  @Test
  void aMethodThatIsTooLargeMattersOnlyIfARunEntersIt() throws IOException {
    String large = "BUG = false; int n; void large() {" + "n++;".repeat(4000) + "}";
    Path file = Path.of(Specimens.copy("AtomicSubclassLock", folder, "BUG = true;", large));
    assertSays(verify(file.toString()), 0);
    Files.writeString(file, Files.readString(file).replace("set(false);", "large(); set(false);"));
    assertSays(verify(file.toString()), 3, "AtomicSubclassLock.large (it is too large");
  }

  @Test
  void aCallThatIsStuckOutOfSightIsShownWithItsOwnStack() throws IOException {
    String stuck =
        "try { java.nio.channels.Pipe.open().source().read(java.nio.ByteBuffer.allocate(1)); }"
            + " catch (java.io.IOException e) {}";
    assertSays(
        verify(Specimens.copy("Sloppy", folder, "// In poll.", stuck), "--as", "queue"),
        3,
        "poll() on T1 has not returned after 10 s",
        "at Sloppy.poll");
  }

  private Output verify(String... arguments) {
    return Fixtures.verify(folder.resolve("out"), arguments);
  }
}
