package org.heddle.testbed.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two jars as users get them. The testbed's runs from a folder outside the checkout. */
@Isolated("It runs jcstress")
class JarIT {
  private static final String TESTBED = System.getProperty("heddle.jar", "");

  @TempDir Path root;
  private Path jar;
  private Path scratch;

  @BeforeEach
  void copyTheJarOut() throws IOException {
    jar =
        Files.copy(
            Path.of(TESTBED),
            Files.createDirectory(root.resolve("my tools")).resolve("heddle.jar"));
    scratch = Files.createDirectory(root.resolve("scratch space"));
  }

  @Test
  void reproduceIsTheSameEveryTimeFitsATerminalAndIsWhatTheReadmeShows() throws Exception {
    String output = outputOf("reproduce", "queue-poll-remove-both-win");
    assertEquals(output, outputOf("reproduce", "queue-poll-remove-both-win"));
    assertEquals(List.of(), output.lines().filter(line -> line.length() > 120).toList());
    String trace =
        output.substring(
            output.indexOf("Scenario:"), output.indexOf("\nqueue-poll-remove-both-win: caught"));
    assertTrue(
        Files.readString(Path.of("README.md")).contains(trace),
        "the README's trace should be:\n" + trace);
  }

  @Test
  void everyEngineRunsFromTheJarAndLeavesOnlyItsResults() throws Exception {
    String output =
        outputOf(
            "check", "ConcurrentLinkedQueue.linearizable", "ConcurrentLinkedQueue.no-retention");
    for (String engine : List.of("explorer", "lincheck", "jcstress", "tlc", "junit")) {
      assertTrue(output.matches("(?s).*" + engine + " +(\\S+: )?holds.*"), output);
    }
    assertEquals(List.of(), filesIn(scratch));
    Path results = jar.resolveSibling("target/heddle-results");
    assertEquals(Set.of(jar, results.getParent()), Set.copyOf(filesIn(jar.getParent())));
    assertTrue(Files.readString(results.resolve("results.xml")).contains("jvmFlags.explorer"));
    assertTrue(outputOf("report").contains("2 hold"));
    assertTrue(Files.exists(results.resolve("report.html")));
  }

  @Test
  void verifyRunsFromTheJar() throws Exception {
    Fixtures.Output output =
        Processes.run(
            jar.getParent(),
            Processes.JAVA,
            "-jar",
            jar.toString(),
            "verify",
            Specimens.copy("Latch", scratch),
            "--as",
            "lock");
    assertEquals(1, output.code(), output.out());
    assertTrue(output.out().contains("LockSupport.park(this);"), output.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "report", "check --patch"})
  @EnabledOnOs(OS.LINUX)
  void aPathThatTheLocaleCannotSpellIsNamedAsThat(String command) throws Exception {
    String script =
        "LC_ALL=C \"$0\" -jar \"$1\" " + command + " \"$(printf 'Caf\\303\\251.java')\"";
    Fixtures.Output output =
        Processes.run(jar.getParent(), "sh", "-c", script, Processes.JAVA, jar.toString());
    VerifyIT.assertSays(output, 2, "cannot spell it. Set LC_ALL=C.UTF-8");
  }

  @Test
  void theJarListsTheLicenceOfEveryToolThatItCarries() throws IOException {
    String licences;
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      licences = Files.readString(files.getPath("META-INF/heddle/licences.md"));
    }
    List<String> carried =
        Pattern.compile("[\\w.-]+:([\\w.-]+):jar:")
            .matcher(Files.readString(Path.of("target/carried-tools.txt")))
            .results()
            .map(tool -> tool.group(1))
            .toList();
    assertTrue(carried.contains("lincheck"), carried.toString());
    assertEquals(
        List.of(), carried.stream().filter(tool -> !licences.contains("`" + tool + "`")).toList());
  }

  @Test
  void eachLicenceTextIsUnderItsToolsName() throws IOException {
    try (FileSystem files = FileSystems.newFileSystem(jar);
        Stream<Path> all = Files.walk(files.getPath("/"))) {
      assertEquals(
          List.of(),
          all.map(Path::toString)
              .filter(name -> name.matches("(/META-INF)?/(LICENSE|NOTICE|COPYRIGHT|THIRD)[^/]*"))
              .toList());
      String jcstress = Files.readString(files.getPath("META-INF/licenses/jcstress-core/LICENSE"));
      assertTrue(jcstress.contains("GNU General Public License"));
      assertFalse(Files.exists(files.getPath("net/bytebuddy/ByteBuddy.class")));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noProcessOutlivesTheTestbed(boolean killedOutright) throws Exception {
    Process heddle =
        start("check", "ConcurrentLinkedQueue", "--engine", "jcstress", "--depth", "deep");
    Threads.await(
        "jcstress to fork",
        () ->
            heddle
                .descendants()
                .anyMatch(p -> p.info().commandLine().orElse("").contains("ForkedMain")));
    List<ProcessHandle> family = heddle.descendants().toList();
    if (killedOutright) {
      heddle.destroyForcibly();
    } else {
      heddle.destroy(); // The JVM takes this signal as it does Ctrl-C.
    }
    assertFalse(heddle.waitFor() == 0);
    Processes.awaitEnd(family);
    assertTrue(killedOutright || filesIn(scratch).isEmpty());
  }

  @Test
  void theLibraryJarIsAModuleThatNeedsOnlyTheJdk() {
    Path library = Path.of(TESTBED.replace("-testbed.jar", ".jar"));
    ModuleDescriptor module =
        ModuleFinder.of(library).find("org.heddle").orElseThrow().descriptor();
    assertEquals(
        List.of("java.base"),
        module.requires().stream()
            .filter(r -> !r.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
            .map(ModuleDescriptor.Requires::name)
            .toList());
    Set<String> exported =
        module.exports().stream().map(ModuleDescriptor.Exports::source).collect(Collectors.toSet());
    assertEquals(
        List.of("org.heddle.internal"),
        module.packages().stream().filter(name -> !exported.contains(name)).toList());
  }

  private String outputOf(String... arguments) throws Exception {
    Process heddle = start(arguments);
    String output = new String(heddle.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, heddle.waitFor(), output);
    return output;
  }

  private Process start(String... arguments) throws IOException {

    List<String> command =
        new ArrayList<>(
            List.of(
                Processes.JAVA,
                "-Djava.io.tmpdir=" + scratch,
                "-jar",
                jar.getFileName().toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .directory(jar.getParent().toFile())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
