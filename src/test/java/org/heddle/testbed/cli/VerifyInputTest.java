package org.heddle.testbed.cli;

import static org.heddle.testbed.cli.Fixtures.heddle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heddle.testbed.cli.Fixtures.Output;
import org.heddle.testbed.overlay.Javac;
import org.heddle.testbed.verify.UserClass;
import org.heddle.testing.InEveryEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What verify makes of its input before it runs any of it. */
class VerifyInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      no.Such                                            | there is no class no.Such
      ConcurrentHashMap                                  | Did you mean java.util.concurrent.ConcurrentHashMap or org.heddle
      Gone.java                                          | there is no file Gone.java
      lib/queue.jar                                      | neither a class's name nor a .java file
      a.B --classpath nowhere.jar                        | names nowhere.jar, which is not there
      a.B --classpath pom.xml                            | no jar or folder
      java.lang.Object                                   | implements no known interface
      java.lang.Object --as queue                        | has none of its methods
      java.util.HashMap --as navigable-map               | none of the methods that java.util.NavigableMap adds. Check it with --as map
      java.util.HashSet --as navigable-set               | Check it with --as set
      java.util.TreeSet --as set --poll-may-miss         | or a navigable map's or set's poll
      java.util.TreeSet --offer-may-miss                 | only a plain queue
      java.util.ArrayDeque --as heap                     | heap
      java.util.AbstractQueue                            | no usable constructor: it is abstract
      java.util.concurrent.ThreadPoolExecutor            | no usable constructor
      java.util.Map.Entry                                | Map$Entry has no usable constructor: it is an interface
      java.util.ArrayDeque --without pol                 | "pol" is no operation
      java.util.HashMap --single-producer                | only a queue
      java.util.LinkedList --capacity 3                  | no constructor that takes a capacity
      java.util.ArrayDeque --threads 1               | at least 2
          java.util.ArrayDeque --preemptions many        | neither a number
          java.util.ArrayDeque --scenario poll()         | needs two threads
          java.util.ArrayDeque --call push(1)            | with a specification of its own
          java.util.ArrayDeque --spec java.util.LinkedList | name the calls
          java.util.ArrayDeque --call push([1])          | cannot read the call
          java.util.ArrayDeque --spec no.Such            | there is no class no.Such
          java.util.ArrayDeque --one-thread psuh         | has no method psuh
          java.util.ArrayDeque --tear-down close         | no public method close()
          java.util.ArrayDeque --poll-may-miss           | only a plain queue
          java.util.concurrent.locks.ReentrantLock --calls 2 | need a specification
          java.util.ArrayDeque --time-limit 0                | at least 1
      java.util.concurrent.locks.ReentrantLock --claim lock-free | does not go with the contract lock
      """)
  void badInputNamesItsCause(String command, String cause) {
    assertRefused(cause, command.split(" ", -1));
  }

  @Test
  void aCompileErrorNamesTheFileAndLine() throws IOException {
    String file = Specimens.copy("MichaelScott", folder);
    Files.writeString(
        folder.resolve("Parts.java"),
        Specimens.text("Parts").replace("this.value = value;", "this.value = vlaue;"));
    assertRefused("Parts.java:8: cannot find symbol", file);
  }

  @Test
  void aFileOverTheLimitIsRefusedWhetherNamedOrNeeded() throws IOException {
    String file = Specimens.copy("MichaelScott", folder);
    Path huge =
        Files.writeString(
            folder.resolve("Link.java"), Specimens.text("Parts") + " ".repeat(4 << 20));
    assertRefused("Link.java is over the limit of 4 MiB", huge.toString());
    assertRefused("Link.java is over the limit of 4 MiB", file);
  }

  @Test
  void elementsThatCannotBeMadeAreNamed() throws IOException {
    assertRefused(
        "elements of the type java.lang.Thread",
        Specimens.copy("Ring", folder, "extends CharSequence", "extends Thread"));
  }

  @Test
  void aMissingDependencyIsNamed() throws IOException {
    assertEquals(
        List.of(),
        Javac.compile(
            Map.of("A.java", "public class A extends B {} class B {}"), folder, List.of()));
    Files.delete(folder.resolve("B.class"));
    assertRefused("A needs the class B, which is missing", "A", "--classpath", folder.toString());
  }

  @InEveryEncoding
  void sourcesCompileToTheSameClassesHoweverTheyWereSaved(String charset, boolean marked)
      throws IOException {
    List<Object> clean = compiled("clean", text -> text.getBytes(StandardCharsets.UTF_8));
    assertEquals(
        clean,
        compiled(
            "with spaces #1",
            text ->
                ((marked ? "\ufeff" : "") + text.replace("\n", "\r\n"))
                    .getBytes(Charset.forName(charset))));
  }

  /** Compiles a class that needs a neighbour and another package, beside a file that is broken. */
  private List<Object> compiled(String root, Function<String, byte[]> saving) throws IOException {
    Map<String, String> files =
        Map.of(
            "lab/Main.java",
                "package lab;\npublic class Main extends Base {\n  String name = \"caf\u00e9\" + lab.util.Sign.EURO;\n}\n",
            "lab/Base.java", "package lab;\nclass Base {}\n",
            "lab/util/Sign.java",
                "package lab.util;\npublic class Sign { public static final String EURO = \"\u20ac\"; }\n",
            "lab/Draft.java", "this is not Java");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve(root).resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.write(path, saving.apply(file.getValue()));
    }
    Path classes = folder.resolve(root + " classes");
    UserClass code = UserClass.compiled(folder.resolve(root).resolve("lab/Main.java"), "", classes);
    assertEquals("lab.Main", code.type().getName());
    assertEquals(
        files.get("lab/Base.java"), code.sources().readJava("lab/Base.java").orElseThrow());
    return List.of(
        code.sources(), Arrays.toString(Files.readAllBytes(classes.resolve("lab/Main.class"))));
  }

  private static void assertRefused(String cause, String... arguments) {
    Output output =
        heddle(Stream.concat(Stream.of("verify"), Stream.of(arguments)).toArray(String[]::new));
    assertEquals(2, output.code(), output.toString());
    assertTrue(output.err().contains(cause), output.err());
  }
}
