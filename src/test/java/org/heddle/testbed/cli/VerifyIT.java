package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.Fixtures.heddle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.heddle.testbed.cli.Fixtures.Output;
import org.heddle.testbed.overlay.Javac;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What verify finds and what it passes. The specimens are in {@code src/test/resources/specimens}.
 */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class VerifyIT {
  @TempDir Path folder;

  /** A later JCTools is on this JVM's class path, and must not be verified in place of the old. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      java.util.concurrent.ConcurrentLinkedDeque | addFirst(2); peekLast() -> 1
      java.util.ArrayDeque                       | T2:     addLast(2)
      org.jctools.maps.NonBlockingHashMapLong --classpath target/dependency/jctools-core-3.1.0.jar | T2:     put(1, 65)
      """)
  void findsKnownRacesUnaided(String command, String scenario) {
    assertSays(
        withDefaults(command.split(" ", -1)),
        1,
        "violated (not-linearizable)",
        scenario,
        "Interleaving:",
        "JUnit test:");
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void findsTheRaceInJava25sTransferQueue() {
    assertSays(
        verify("java.util.concurrent.LinkedTransferQueue", "--as", "queue"), 1, "poll() -> null");
  }

  @ParameterizedTest
  @CsvSource({
    "concurrent.ConcurrentLinkedQueue, 6 hold",
    "concurrent.ConcurrentHashMap, 6 hold",
    "Hashtable, 6 hold"
  })
  void passesTheJdksSoundClasses(String name, String tally) {
    assertSaysOfEveryMethod(verify("java.util." + name), tally);
  }

  @Test
  void findsTheRemovalThatWakesNobodyInTheJdksArrayQueue() {
    assertSays(
        verify("java.util.concurrent.ArrayBlockingQueue", "--threads", "2"),
        1,
        "7 hold, 1 violated",
        "violated     ArrayBlockingQueue.wakes-waiters");
  }

  @Test
  void passesHeddlesLockWithItsSpinning() {
    assertSaysOfEveryMethod(
        verify("org.heddle.locks.ReentrantLock", "--claim", "reentrant"), "6 hold");
  }

  @Test
  void callsEveryMethodOfAnExecutorThatRunsTasksInTheCaller() throws IOException {
    Output output = verify(Specimens.copy("Direct", folder));
    assertSays(output, 0, "\n4 hold\n");
    assertEquals(
        Runtime.version().feature() >= 19,
        output.out().contains("no scenario has called it"),
        output.out()); // That is close().
  }

  @Test
  void findsTheSizeAtWhichAClassGoesWrong() throws IOException {
    assertSays(
        verify(Specimens.copy("Table", folder), "--as", "set", "--without", "remove"),
        1,
        "holds        Table.linearizable\n",
        "add(36); add(37)\n",
        "T1:     add(38)",
        "elements = copy;");
  }

  @Test
  void aQueueThatDoesNotHelpIsNotLockFreeAndWhatItLacksIsListed() throws IOException {
    String file =
        Specimens.copy("MichaelScott", folder, "tail.compareAndSet(last, last.next.get());", "");
    assertSays(
        verify(file, "--as", "queue", "--claim", "lock-free"),
        1,
        "holds        MichaelScott.linearizable\n",
        "violated (obstruction)",
        "peek(): throws UnsupportedOperationException");
  }

  @Test
  void aRingIsRightOnlyForOneProducerAndOneConsumer() throws IOException {
    String ring = Specimens.copy("Ring", folder);
    assertSays(verify(ring, "--single-producer", "--single-consumer"), 0, "capacity 2 (holds 1)");
    assertSays(verify(ring, "--single-consumer"), 1, "T1:     offer(", "T2:     offer(");
  }

  @Test
  void findsANotifyThatWakesTheWrongThread() throws IOException {
    assertSays(
        verify(Specimens.copy("Buffer", folder, "notifyAll", "notify"), "--as", "blocking-queue"),
        1,
        "violated (hang)",
        "waits to be notified");
  }

  @Test
  void theTestThatComesWithAViolationFailsUntilTheClassIsMended() throws Exception {
    assertSays(
        verify(Specimens.copy("Latch", folder), "--as", "lock"),
        1,
        "violated (hang)",
        "LockSupport.park(this);");
    assertSays(runTest("Latch", "LatchHandsOverTest"), 1, "nothing will ever wake");
    Specimens.copy(
        "Latch",
        folder,
        "LockSupport.park(this);",
        "if (held.get()) LockSupport.park(this); waiters.remove(Thread.currentThread());");
    assertSays(runTest("Latch", "LatchHandsOverTest"), 0);
  }

  @Test
  void theTestOfADrawnScenarioNamesItsCalls() throws Exception {
    assertSays(verify(Specimens.copy("Ring", folder), "--capacity", "2"), 1, ".capacity(2)");
    assertSays(runTest("Ring", "RingLinearizableTest"), 1, "not-linearizable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      poll            | while (always) {}                               | 1 | loops: the same state recurs
      poll            | System.exit(0);                                 | 1 | calls System.exit(0)
      poll            | while (always) HOARD.add(new long[1 << 22]);    | 3 | allocates without end
      poll            | if (size() == 2) super.poll();                    | 1 | wrong on one thread
      the constructor | while (always) {}                               | 3 | the call waits for ever
      the constructor | Runtime.getRuntime().halt(0);                   | 3 | calls System.exit(0)
      the constructor | if (always) throw new IllegalStateException("no"); | 2 | no usable constructor
      """)
  void aClassThatMisbehavesGetsAVerdictThatSaysSo(String place, String code, int exit, String text)
      throws IOException {
    assertSays(
        verify(Specimens.copy("Sloppy", folder, "// In " + place + ".", code), "--as", "queue"),
        exit,
        text);
  }

  @Test
  void aClassOfWhichNothingCanBeRacedDoesNotPass() {
    assertSays(
        verify("java.util.ArrayDeque", "--as", "queue", "--without", "offer,add"),
        3,
        "inconclusive ArrayDeque.linearizable",
        "add, offer: left out");
  }

  @Test
  void aClassThatDrawsRandomNumbersIsStillSearched() {
    assertSays(
        verify("java.util.concurrent.ConcurrentSkipListSet", "--as", "set", "--without", "remove"),
        0,
        "holds        ConcurrentSkipListSet.linearizable-as-it-grows",
        "ceiling(Object)",
        "no scenario has called it");
  }

  private static void assertSaysOfEveryMethod(Output output, String tally) {
    assertSays(output, 0, "\n" + tally + "\n");
    assertFalse(
        output.out().replaceAll("\\s+", " ").contains("no scenario has called it"), output.out());
  }

  private Output verify(String... arguments) {
    return Fixtures.verify(folder.resolve("out"), arguments);
  }

  /** With a child JVM for each processor, and the usual time limit. */
  private Output withDefaults(String... arguments) {
    return heddle(
        Stream.concat(Stream.of("verify", "--out=" + folder.resolve("out")), Stream.of(arguments))
            .toArray(String[]::new));
  }

  /** Compiles a test that verify wrote, with its class, and runs it in a JVM of its own. */
  private Output runTest(String specimen, String test) throws Exception {
    Path classes = folder.resolve("classes");
    Map<String, String> sources =
        Map.of(
            specimen + ".java",
            Files.readString(folder.resolve(specimen + ".java")),
            test + ".java",
            Files.readString(folder.resolve("out").resolve(test + ".java")),
            "Go.java",
            "class Go { public static void main(String[] a) throws Exception { new "
                + test
                + "().holds(); } }");
    assertEquals(List.of(), Javac.compile(sources, classes, List.of()));
    return Processes.run(
        Path.of("."),
        Processes.JAVA,
        "-cp",
        classes + File.pathSeparator + System.getProperty("java.class.path"),
        "Go");
  }

  static void assertSays(Output output, int code, String... texts) {
    String all = output.out() + output.err();
    assertEquals(code, output.code(), all);
    for (String text : texts) {
      String unfolded = all.replaceAll("\\s*\n\\s*", " ");
      assertTrue(all.contains(text) || unfolded.contains(text), "no \"" + text + "\" in:\n" + all);
    }
  }
}
