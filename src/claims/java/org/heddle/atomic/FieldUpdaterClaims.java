package org.heddle.atomic;

import static org.heddle.atomic.UpdaterScenarios.COUNT;
import static org.heddle.atomic.UpdaterScenarios.LETTER;
import static org.heddle.atomic.UpdaterScenarios.TOTAL;
import static org.heddle.atomic.VariableScenarios.Letter.A;
import static org.heddle.atomic.VariableScenarios.Letter.B;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.Supplier;
import org.heddle.atomic.UpdaterScenarios.Target;
import org.heddle.stress.AtomicStress;
import org.heddle.stress.Flag;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.stress.StressCheck;

/** What the three field updaters guarantee. */
public final class FieldUpdaterClaims implements Claims {
  @Override
  public void declare(Declarations declarations) {
    declareLinearizable(
            declarations.about(AtomicIntegerFieldUpdater.class),
            new UpdaterScenarios(COUNT, VariableScenarios.INTS),
            () -> new java.util.concurrent.atomic.AtomicInteger(),
            new Flag<>(Target::new, t -> COUNT.set(t, 1), t -> COUNT.get(t) == 1))
        .nonClaim(
            "lazy-set-is-volatile",
            "Of two threads that each lazySet one field and then get the other, one sees the other's write.",
            Failure.ASSERTION,
            OrderingScenarios.of(
                new Flag<>(Target::new, t -> COUNT.lazySet(t, 1), t -> COUNT.get(t) == 1), false));
    declareLinearizable(
        declarations.about(AtomicLongFieldUpdater.class),
        new UpdaterScenarios(TOTAL, VariableScenarios.LONGS),
        () -> new java.util.concurrent.atomic.AtomicLong(),
        new Flag<>(Target::new, t -> TOTAL.set(t, 1), t -> TOTAL.get(t) == 1));
    declareLinearizable(
            declarations.about(AtomicReferenceFieldUpdater.class),
            new UpdaterScenarios(LETTER, VariableScenarios.LETTERS),
            () -> new java.util.concurrent.atomic.AtomicReference<>(A),
            new Flag<>(Target::new, t -> LETTER.set(t, B), t -> LETTER.get(t) == B))
        .claim(
            "refuses-primitives",
            "newUpdater refuses a primitive field, even if it is given that field's type.",
            refusesPrimitives());
  }

  private static Declarations.Subject declareLinearizable(
      Declarations.Subject subject,
      UpdaterScenarios calls,
      Supplier<?> specification,
      Flag<Target> flag) {
    LincheckSpec spec = LincheckSpec.of(subject.type());
    return subject.claim(
        "linearizable",
        "Each call but lazySet takes effect at one instant, and no stalled thread holds it up. A read that sees a write, a lazySet too, also sees what was written before it.",
        OrderingScenarios.of(flag, false),
        calls.passesMessages(),
        Linearizability.of(calls.workload(), specification),
        NonBlocking.obstructionFree(calls.workload()),
        StressCheck.of(AtomicStress.VolatileMode.class, () -> flag),
        spec.modelChecking(),
        spec.stress());
  }

  private static Check refusesPrimitives() {
    return new PlainCheck(
        "ask for reference updaters of an int and of a long",
        1,
        rounds -> {
          assertThrows(
              IllegalArgumentException.class,
              () -> AtomicReferenceFieldUpdater.newUpdater(Target.class, int.class, "count"));
          assertThrows(
              IllegalArgumentException.class,
              () -> AtomicReferenceFieldUpdater.newUpdater(Target.class, long.class, "total"));
        });
  }
}
