package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.VerifyIT.assertSays;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.heddle.testbed.cli.Fixtures.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Classes whose verdict is right only if verify asks all that is promised, and no more, and the
 * user's controls.
 */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class VerifyContractsIT {
  private static final String POOL =
      "--spec PoolSpec --call give(1) --call give(2) --call borrow() --call stock()";
  private static final String COUNTER = "--spec PlainCounter --call add(1) --memory sc";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Buckets | set            | SHARED_COUNT           | violated     Buckets.consistent-at-rest
          Buckets | set            | LOCK_BY_OTHER_HASH     | with keys found by trial
          Buckets | set            | EQUAL_HASHES_UNLOCKED  | with keys of one hash code
          Tray    | blocking-queue | REMOVE_IF_WAKES_NOBODY | removeIf(is 1)
          Tray    | blocking-queue | CLEAR_WAKES_TWO        | clear makes room for three
          Tray    | blocking-queue | DRAIN_IN_TWO_STEPS     | comes out twice
          Tray    | blocking-queue | OFFER_WAITS_ONCE       | it gives up early
          """)
  void aFaultIsFound(String specimen, String contract, String fault, String text)
      throws IOException {
    assertSays(
        verify(
            Specimens.copy(specimen, folder, "= Fault.NONE", "= Fault." + fault),
            "--as "
                + contract
                + " --calls 1"
                + (text.contains("three") ? " --preemptions 0" : " --threads 2")),
        1,
        text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Buckets   | --as set                | holds        Buckets.consistent-at-rest
          Tray      | --as blocking-queue     | holds        Tray.weakly-consistent
          SmallKeys | --as set                | left out, since inserting one throws IllegalArgumentException
          Lanes     | --as queue --order none | order none
          """)
  void aCorrectClassHolds(String specimen, String options, String text) throws IOException {
    assertSays(
        verify(Specimens.copy(specimen, folder), options + " --threads 2 --calls 1"), 0, text);
  }

  @Test
  void aFaultOnOneThreadTakesOnlyItsMethodOut() throws IOException {
    assertSays(
        verify(
            Specimens.copy("Tray", folder, "= Fault.NONE", "= Fault.DRAIN_DROPS_ALL"),
            "--as blocking-queue --threads 2 --calls 1"),
        1,
        "violated     Tray.sequential",
        "holds        Tray.linearizable\n",
        "drainTo(Collection): not raced, since it fails on one thread");
  }

  @Test
  void readersAskForEveryKeyAsASetGrows() throws IOException {
    assertSays(
        verify(Specimens.copy("Growing", folder), "--as set --threads 2 --calls 1"),
        1,
        "violated     Growing.linearizable-as-it-grows");
  }

  @Test
  void onlyLockFreedomRulesOutALivelock() throws IOException {
    String options = COUNTER + " --scenario add(1)|add(2) --claim lock-free,obstruction-free";
    assertSays(
        verify(Specimens.copy("Polite", folder, "= 300", "= -1"), options),
        1,
        "holds        Polite.obstruction-free",
        "violated (livelock)",
        ".specification(Class.forName(\"PlainCounter\"))");
    assertSays(verify(Specimens.copy("Polite", folder), options), 0, "no livelock in");
    assertSays(
        verify(Specimens.copy("Polite", folder, "= 300", "= 1 << 30"), options),
        3,
        "no state recurs");
  }

  @Test
  void aSpecificationMayWaitAndChoose() throws IOException {
    assertSays(verify(Specimens.copy("Pool", folder), POOL), 1, "violated (hang)");
    assertSays(
        verify(
            Specimens.copy("Pool", folder, "BUG = true", "BUG = false"),
            POOL + " --calls 2 --threads 2"),
        0);
  }

  @Test
  void anArrayIsShownAsItsContents() throws IOException {
    assertSays(
        verify(
            Specimens.copy("Pool", folder, "Arrays.sort(things);", ""),
            POOL + " --threads 2 --calls 1"),
        1,
        "stock() -> [2, 1]",
        "should give [1, 2]");
  }

  @Test
  void aScenarioThatMayWaitForEverIsRefused() throws IOException {
    assertSays(
        verify(
            Specimens.copy("Pool", folder),
            "--spec PoolSpec --before give(1) --scenario borrow()|borrow()"),
        2,
        "may wait for ever");
  }

  @Test
  void aPollMayMissOnlyIfThatIsDeclared() throws IOException {
    String lanes = Specimens.copy("Lanes", folder, "APART = false", "APART = true");
    String options =
        "--as queue --order none --before offer(1) --scenario poll()|offer(2);remove(1) --preemptions any";
    assertSays(verify(lanes, options), 1, "violated (not-linearizable)");
    assertSays(verify(lanes, options + " --poll-may-miss"), 0, "any number of preemptions");
  }

  @Test
  void aNavigablePollMayMissOnlyWhatAnotherThreadInserts() throws IOException {
    String options = "--as navigable-set --before add(3) --scenario pollFirst()|add(2);contains(3)";
    String chain = Specimens.copy("Chain", folder);
    assertSays(
        verify(chain, options), 1, "pollFirst() -> 3", "add(2) -> true; contains(3) -> true");
    assertSays(verify(chain, options + " --poll-may-miss"), 0, "Chain as navigable-set");
  }

  @Test
  void eachFaultOfANavigableMapIsNamedByItsOwnClaim() throws IOException {
    String faults = "Fault.ENTRY_IN_TWO_STEPS, Fault.HEAD_IS_A_COPY, Fault.FLOOR_IS_NATURAL";
    assertSays(
        verify(
            Specimens.copy(
                "Shelf",
                folder,
                "Set.of()",
                "Set.of(Fault.DESCENDING_IS_UNLOCKED, " + faults + ")"),
            "--as navigable-map --threads 2 --calls 2 --memory sc"),
        1,
        "floorKey(Object): not raced, since it fails on one thread",
        "headMap(Object, boolean): not raced, since it fails on one thread",
        "holds        Shelf.linearizable\n",
        "violated     Shelf.navigation-linearizable",
        "T1:     higherEntry(",
        "violated     Shelf.views-linearizable");
  }

  @Test
  void callsThatAreForOneThreadAreNotRacedWithEachOther() throws IOException {
    String ring = Specimens.copy("Ring", folder);
    assertSays(
        verify(
            ring,
            "--capacity 4 --threads 2 --calls 1 --one-thread offer,add --one-thread poll,peek"),
        0);
  }

  @Test
  void aPlainExecutorIsCheckedAndTornDown() throws IOException {
    assertSays(
        verify(Specimens.copy("Serial", folder), ""),
        1,
        "Serial as plain-executor",
        "violated (hang)");
    String mended = Specimens.copy("Serial", folder, "BUG = true", "BUG = false");
    assertSays(verify(mended, "--tear-down close"), 0);
    Files.writeString(
        Path.of(mended),
        Files.readString(Path.of(mended))
            .replace("if (running) {\n      throw", "if (!running) {\n      throw"));
    assertSays(verify(mended, "--tear-down close"), 1, "it is still running");
  }

  @Test
  void aLineOnWhichThreadsNeverRaceIsNamedAndFailsAStrictRun() throws IOException {
    String options = "--as lock --threads 2 --without tryLock,lockInterruptibly,newCondition";
    String lock =
        Specimens.copy(
            "AtomicSubclassLock",
            folder,
            "BUG = true;",
            "BUG = false;\n  int n;\n  void idle() { n++; }\n");
    Output lenient = verify(lock, options);
    assertSays(lenient, 0, "never on AtomicSubclassLock.java:");
    assertFalse(lenient.out().contains("inconclusive"), lenient.out());
    assertSays(
        verify(lock, options + " --strict"),
        3,
        "inconclusive AtomicSubclassLock.every-line-raced",
        "inconclusive AtomicSubclassLock.conditions");
    assertSays(
        verify(
            Specimens.copy("Lanes", folder),
            "--as queue --order none --scenario offer(1);remove(1)|poll() --strict"),
        0,
        "holds        Lanes.every-line-raced");
  }

  private Output verify(String subject, String options) {
    return Fixtures.verify(
        folder.resolve("out"),
        Stream.concat(
                Stream.of(subject),
                Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty()))
            .toArray(String[]::new));
  }
}
