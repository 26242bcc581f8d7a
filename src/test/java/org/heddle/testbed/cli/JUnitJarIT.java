package org.heddle.testbed.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The junit jar as a user gets it: in a module's tests, beside Mockito, Logback and JaCoCo. */
class JUnitJarIT {
  private static final Path JAR =
      Path.of(System.getProperty("heddle.jar", "").replace("-testbed.jar", "-junit.jar"));
  private static final Path PROJECT = Path.of("src/test/resources/specimens/project");

  @TempDir Path folder;

  @Test
  void itIsSmallAndHasOnlyHeddlesPackages() throws IOException {
    assertTrue(Files.size(JAR) <= 3_000_000);
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertEquals(
          List.of(),
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .filter(name -> !name.matches("org/heddle/(testbed|stress)/.*"))
              .toList());
    }
  }

  @Test
  void eachTestEndsAsItsNameSays() throws Exception {
    String main = folder.resolve("main").toString();
    String tests = folder.resolve("tests").toString();
    String libraries = libraries();
    compile("main", "-d", main);
    compile("test", "-d", tests, "-cp", main + File.pathSeparator + libraries);
    Path coverage = folder.resolve("jacoco.exec");

    // These are the options that Surefire gives for a module.
    Fixtures.Output output =
        Processes.run(
            folder,
            Processes.JAVA,
            "-javaagent:" + tool("org.jacoco.agent") + "=includes=app.*,destfile=" + coverage,
            "--module-path=" + main,
            "--patch-module=app=" + tests,
            "--add-modules=app",
            "--add-reads=app=ALL-UNNAMED",
            "--add-opens=app/app=ALL-UNNAMED",
            "--class-path=" + libraries,
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "--select-class=app.CacheTest",
            "--reports-dir=" + folder);

    Map<String, String> ends = endsIn(folder.resolve("TEST-junit-jupiter.xml"));
    assertEquals(9, ends.size(), output.out());
    ends.forEach(
        (name, end) -> assertEquals(name.substring(0, 4), end.substring(0, 4), name + end));
    assertSays(ends, "failsWithoutTheLock()", "Cache.java:20", "@Explore(replay = \"");
    assertSays(ends, "failsWithoutTheLock()", "app.CacheTest.failsWithoutTheLock(CacheTest.java:");
    assertSays(ends, "failsAfterEach()", "after each ==> expected: <3> but was: <2>");
    assertSays(ends, "errsOnOneThread()", "inconclusive: no two threads");
    assertSays(ends, "errsWithABadToken()", "is no replay token");
    assertFalse(output.out().contains("printed only by a failing run"), output.out());
    ExecFileLoader covered = new ExecFileLoader();
    covered.load(coverage.toFile());
    assertTrue(
        covered.getExecutionDataStore().getContents().stream()
            .anyMatch(type -> type.getName().equals("app/Cache") && allAreHit(type.getProbes())));
  }

  private static boolean allAreHit(boolean[] probes) {
    int hits = 0;
    for (boolean probe : probes) {
      hits += probe ? 1 : 0;
    }
    return hits == probes.length;
  }

  private static void assertSays(Map<String, String> ends, String test, String... texts) {
    for (String text : texts) {
      assertTrue(ends.get(test).contains(text), "no \"" + text + "\" in:\n" + ends.get(test));
    }
  }

  /** For each test: passes, fails or errs, and its message. */
  private static Map<String, String> endsIn(Path report) throws Exception {
    NodeList tests =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(report.toFile())
            .getElementsByTagName("testcase");
    Map<String, String> ends = new TreeMap<>();
    for (int index = 0; index < tests.getLength(); index++) {
      Element test = (Element) tests.item(index);
      String end =
          has(test, "failure")
              ? "fails"
              : has(test, "error") ? "errs" : has(test, "skipped") ? "skips" : "passes";
      ends.put(test.getAttribute("name"), end + ": " + test.getTextContent());
    }
    return ends;
  }

  private static boolean has(Element test, String child) {
    return test.getElementsByTagName(child).getLength() > 0;
  }

  private static void compile(String sources, String... options) throws IOException {
    List<String> line = new ArrayList<>(List.of(options));
    try (Stream<Path> files = Files.walk(PROJECT.resolve(sources))) {
      files.filter(Files::isRegularFile).forEach(file -> line.add(file.toString()));
    }
    String[] arguments = line.toArray(new String[0]);
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
  }

  private static String libraries() throws ReflectiveOperationException, URISyntaxException {
    List<String> jars = new ArrayList<>(List.of(JAR.toString()));
    for (String name :
        List.of(
            "org.mockito.Mockito",
            "org.mockito.junit.jupiter.MockitoExtension",
            "net.bytebuddy.ByteBuddy",
            "net.bytebuddy.agent.ByteBuddyAgent",
            "org.objenesis.Objenesis",
            "org.slf4j.Logger")) {
      Class<?> type = Class.forName(name, false, JUnitJarIT.class.getClassLoader());
      jars.add("" + Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    Stream.of("junit-platform-console-standalone", "logback-classic", "logback-core")
        .forEach(artifact -> jars.add(tool(artifact)));
    return String.join(File.pathSeparator, jars);
  }

  private static String tool(String artifact) {
    return Path.of("target/user-tools", artifact + ".jar").toAbsolutePath().toString();
  }
}
