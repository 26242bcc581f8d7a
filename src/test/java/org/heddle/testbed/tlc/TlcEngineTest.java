package org.heddle.testbed.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.check.Verdict.Status;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Workspace;
import org.junit.jupiter.api.Test;

class TlcEngineTest {
  private static final String MODULE =
      """
      ---- MODULE Count ----
      EXTENDS Naturals
      CONSTANT Wrap
      VARIABLE n
      Spec == n = 0 /\\ [][n' = (n + 1) % Wrap]_n
      Small == n < 3
      Tiny == n < 1
      ====
      """;

  private final Map<String, String> files =
      new TreeMap<>(
          Map.of(
              "Count.tla",
              MODULE,
              "Safety.cfg",
              config(3, "Small"),
              "Safety.broken.cfg",
              "\\* violates: Small\n" + config(4, "Small")));

  @Test
  void holdsWithTheNumberOfStates() {
    assertSays(Status.HOLDS, "Count/Safety: wraps at 3: all 3 states; 1 broken variant refuted");
  }

  @Test
  void aViolationComesWithItsTrace() {
    files.put("Safety.cfg", config(4, "Small"));
    assertSays(Status.VIOLATED, "n = 3");
  }

  @Test
  void aParseErrorIsInconclusive() {
    files.put("Count.tla", MODULE.replace("n < 3", "n <"));
    assertSays(Status.INCONCLUSIVE, "Parse Error");
  }

  @Test
  void aBrokenVariantThatHoldsIsInconclusive() {
    files.put("Safety.broken.cfg", "\\* violates: Small\n" + config(2, "Small"));
    assertSays(Status.INCONCLUSIVE, "must violate Small, but it holds");
  }

  @Test
  void aBrokenVariantThatFailsAnotherWayIsInconclusive() {
    files.put("Safety.broken.cfg", "\\* violates: Small\n" + config(4, "Small Tiny"));
    assertSays(Status.INCONCLUSIVE, "violates Tiny");
  }

  @Test
  void aGroupWithoutABrokenVariantIsInconclusive() {
    files.remove("Safety.broken.cfg");
    assertSays(Status.INCONCLUSIVE, "broken variant");
  }

  @Test
  void aConfigThatChecksNothingIsInconclusive() {
    files.put("Safety.cfg", config(3, "Small").replace("INVARIANT", "\\* INVARIANT"));
    assertSays(Status.INCONCLUSIVE, "list an invariant");
  }

  private static String config(int wrap, String invariants) {
    return "\\* bounds: wraps at %d\nSPECIFICATION Spec\nCONSTANT Wrap = %d\nINVARIANT %s\n"
        .formatted(wrap, wrap, invariants);
  }

  private void assertSays(Status status, String text) {
    try (Workspace workspace = new Workspace()) {
      TlcEngine engine =
          new TlcEngine(new ChildJvm(workspace, Duration.ofMinutes(1), List.of()), Depth.QUICK);
      Verdict verdict = engine.run(new ModelCheck("Count", "Safety"), files);
      assertEquals(status, verdict.status(), verdict.toString());
      assertTrue(verdict.toString().contains(text), verdict.toString());
    }
  }
}
