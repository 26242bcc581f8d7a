package org.heddle.testbed.cli;

import static org.heddle.testbed.scenario.Op.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.atomic.AtomicInteger;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.overlay.CarriedFiles;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;

/** A catalogue of claims and races that go wrong in every way the testbed must notice. */
public final class Fixtures implements Claims {
  private static final String FILE = "src/main/java/org/heddle/atomic/AtomicInteger.java";
  private static final String ADD = "return (int) STATE.getAndAdd(this, amount);";

  /** What a command line did. */
  record Output(int code, String out, String err) {}

  @Outcome(id = "0", expect = ACCEPTABLE, desc = "nothing happened")
  public static class Idle {
    @Actor
    public void first() {}

    @Actor
    public void second(I_Result result) {}
  }

  /** Searches, and runs out of memory before it has given its verdict. */
  private record DiesAfter(List<CodeCheck> searches) implements CodeCheck {
    @Override
    public Engine engine() {
      return Engine.EXPLORER;
    }

    @Override
    public Verdict run(Depth depth) {
      searches.forEach(search -> search.run(depth));
      hoard();
      throw new AssertionError("the heap has no end");
    }
  }

  @Override
  public void declare(Declarations declarations) {
    Op<AtomicInteger> add = run("add", counter -> counter.getAndAdd(1));
    PlainCheck adds =
        new PlainCheck("add", 1, rounds -> assertEquals(2, new AtomicInteger(1).addAndGet(1)));
    Scenario<AtomicInteger> twice =
        Scenario.<AtomicInteger>of("two adds", () -> new AtomicInteger())
            .thread(add)
            .thread(add)
            .expect("both count", (counter, history) -> counter.get() == 2);
    declarations
        .about(AtomicInteger.class)
        .onOneThread(adds.onOneThread())
        .claim("counts", "Adds count.", Interleavings.of(twice))
        .claim("adds", "One and one is two.", adds)
        .claim("idles", "Nothing happens.", StressCheck.of(Idle.class));
    declarations
        .about(Fixtures.class)
        .claim("false", "It fails.", new PlainCheck("fail", 1, rounds -> assertEquals(1, 2)))
        .claim("exits", "It exits.", new PlainCheck("exit", 1, rounds -> System.exit(0)), adds)
        .claim("hangs", "It hangs.", new PlainCheck("hang", 1, rounds -> startAChildAndHang()))
        .claim("hoards", "It hoards.", new PlainCheck("hoard", 1, rounds -> hoard()))
        .claim(
            "dies",
            "It dies before a search, and after one.",
            Interleavings.of(twice),
            new DiesAfter(List.of()),
            new DiesAfter(List.of(Interleavings.of(twice))))
        .nonClaim("true", "It holds after all.", Failure.ASSERTION, adds);
  }

  static Output heddle(String... arguments) {
    Map<String, String> races =
        Map.of(
            "two-steps", race("counts", "assertion", twoSteps()),
            "other-kind", race("counts", "hang", twoSteps()),
            "harmless",
                race(
                    "adds",
                    "assertion",
                    replacing("return 0 + (int) STATE.getAndAdd(this, amount);")),
            "unchanged",
                race(
                    "counts",
                    "assertion",
                    replacing("return 0 + (int) STATE.getAndAdd(this, amount);")),
            "exits",
                race(
                    "counts",
                    "assertion",
                    replacing("Runtime.getRuntime().halt(9);\n    return 0;")),
            "always-wrong", race("counts", "assertion", replacing("return 7;")),
            "ill-typed", race("adds", "assertion", replacing("return true;")),
            "stale", race("adds", "assertion", twoSteps().replace("-    return", "-    yield")));
    return heddle(() -> new Catalogue(List.of(Fixtures.class.getName()), races), arguments);
  }

  static Output heddle(Supplier<Catalogue> catalogue, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(catalogue, new PrintWriter(out), new PrintWriter(err), arguments);
    return new Output(code, out.toString(), err.toString());
  }

  /**
   * Runs verify with one child JVM. Two tests run at once, so a second child would only repeat the
   * first one's start.
   */
  static Output verify(Path results, String... arguments) {
    return heddle(
        Stream.concat(
                Stream.of("verify", "--out=" + results, "--jobs=1", "--time-limit=150"),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  static String twoSteps() {
    return replacing("int old = state;\n    state = old + amount;\n    return old;");
  }

  /** A diff that gives {@code AtomicInteger.getAndAdd} another body. */
  static String replacing(String body) {
    String source = CarriedFiles.read(FILE).orElseThrow();
    List<String> old = source.lines().toList();
    List<String> changed = source.replace(ADD, body).lines().toList();
    return String.join(
            "\n",
            UnifiedDiffUtils.generateUnifiedDiff(
                "a/" + FILE, "b/" + FILE, old, DiffUtils.diff(old, changed), 1))
        + "\n";
  }

  private static String race(String claim, String expected, String diff) {
    String engine = claim.equals("counts") ? "explorer" : "junit";
    return "Claim: AtomicInteger.%s\nEngine: %s\nExpect: %s\nOrigin: a test\nStory: A story.\n\n%s"
        .formatted(claim, engine, expected, diff);
  }

  private static void startAChildAndHang() throws Exception {
    System.out.println("grandchild " + new ProcessBuilder("sleep", "600").start().pid());
    while (true) {
      LockSupport.park();
    }
  }

  @SuppressWarnings("ModifiedButNotUsed") // Filling it is the point.
  private static void hoard() {
    List<long[]> hoard = new ArrayList<>();
    while (true) {
      hoard.add(new long[1 << 20]);
    }
  }
}
