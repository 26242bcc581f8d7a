package org.heddle.testbed.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.check.Verdict.Status;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.overlay.Overlay;
import org.heddle.testbed.run.CheckRunner;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small counter against its model, and each way in which code, model or mapping can be off. */
public final class ConformanceIT implements Claims {
  private static final String MODULE =
      """
      ---- MODULE Count ----
      EXTENDS Naturals
      VARIABLES n, seen, pc
      Init == n = 0 /\\ seen = [t \\in 1..2 |-> 0] /\\ pc = [t \\in 1..2 |-> "read"]
      Go(t, to) == pc' = [pc EXCEPT ![t] = to]
      Read(t) == pc[t] = "read" /\\ seen' = [seen EXCEPT ![t] = n] /\\ Go(t, "write") /\\ UNCHANGED n
      Write(t) == pc[t] = "write" /\\ n' = seen[t] + 1 /\\ Go(t, "done") /\\ UNCHANGED seen
      Skip(t) == pc[t] = "write" /\\ n' = 1 + seen[t] /\\ Go(t, "skipped") /\\ UNCHANGED seen
      Next == \\E t \\in 1..2 : Read(t) \\/ Write(t)
      Spec == Init /\\ [][Next]_<<n, seen, pc>>
      ====
      """;

  private static final String MAPPING =
      """
      Read(t)  | Counter.next | read count  | value is n
      Write(t) | Counter.next | write count | new is n'
      -        | next         | call
      -        | next         | return      | pc[t] = "done"; result is seen[t]
      """;

  /** It loses updates, as its model does. */
  static final class Counter {
    private final int[] untouched = {1};
    private int count;

    int next() {
      int seen = count;
      count = seen + untouched[0];
      return seen;
    }
  }

  @Override
  public void declare(Declarations declarations) {
    Op<Counter> next = Op.of("next()", counter -> counter.next());
    Conformance tied =
        Conformance.to("Count")
            .within(
                "Two",
                List.of("1", "2"),
                List.of(Scenario.of("two calls", Counter::new).thread(next).thread(next)));
    declarations.about(Counter.class).claim(Conformance.CLAIM, tied.statement(), tied);
  }

  @Test
  void holdsAndNamesTheActionsTaken() {
    assertSays(check(text -> text), Status.HOLDS, "the code took Read, Write");
  }

  /** Each row replaces one text in the module or the mapping. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          seen[t] + 1         @ seen[t] + 2                  @ VIOLATED     @ the code has 1 and the model 2
          seen[t] + 1         @ n + 1                        @ VIOLATED     @ Possible for T
          result is seen[t]   @ result is n                  @ VIOLATED     @ return of next
          write count         @ write total                  @ VIOLATED     @ does not know the write count in Counter.next (ConformanceIT.java:
          \\/ Write(t)        @ \\/ Write(t) \\/ Skip(t)     @ VIOLATED     @ no run takes Skip
          Write(t) |          @ Skip(t) |                    @ INCONCLUSIVE @ the model's actions are [Read, Write]
          ; result is seen[t] @ ; TRUE                       @ INCONCLUSIVE @ does not compare the result
          value is n          @ value is missing             @ INCONCLUSIVE @ Unknown operator
          """)
  void noDifferenceHolds(String old, String replacement, Status status, String text) {
    assertSays(check(file -> file.replace(old, replacement)), status, text);
  }

  @Test
  void anActionThatTheModelCanTakeCannotBeCalledAbsent() {
    Verdict verdict =
        check(
            file ->
                file.equals(MAPPING)
                    ? file + "absent Skip(t) because it is said to be"
                    : file.replace("\\/ Write(t)", "\\/ Write(t) \\/ Skip(t)"));
    assertSays(verdict, Status.VIOLATED, "no run takes Skip");
  }

  @Test
  void anActionThatOnlyMayHaveBeenTakenDoesNotCount() {
    Verdict verdict =
        check(
            file ->
                file.equals(MAPPING)
                    ? file + "Skip(t) | - | - | because it has no event"
                    : file.replace("\\/ Write(t)", "\\/ Write(t) \\/ Skip(t)"));
    assertSays(verdict, Status.VIOLATED, "no run takes Skip");
  }

  private static Verdict check(UnaryOperator<String> change) {
    try (Workspace workspace = new Workspace()) {
      ChildJvm jvm = new ChildJvm(workspace, Duration.ofMinutes(2), List.of());
      return CheckRunner.conformanceIn(jvm, Depth.QUICK, Pinning.NONE)
          .run(
              new CheckId(ConformanceIT.class.getName(), "Counter." + Conformance.CLAIM, 0),
              Overlay.NONE,
              Map.of(
                  "Count.tla", change.apply(MODULE),
                  "Count.map", change.apply(MAPPING),
                  "Two.cfg", "SPECIFICATION Spec\n"));
    }
  }

  private static void assertSays(Verdict verdict, Status status, String text) {
    assertEquals(status, verdict.status(), verdict::toString);
    assertTrue(verdict.toString().contains(text), verdict::toString);
  }
}
