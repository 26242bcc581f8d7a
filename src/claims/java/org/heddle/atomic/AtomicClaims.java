package org.heddle.atomic;

import static org.heddle.atomic.VariableScenarios.BOOLEANS;
import static org.heddle.atomic.VariableScenarios.INTS;
import static org.heddle.atomic.VariableScenarios.LETTERS;
import static org.heddle.atomic.VariableScenarios.LONGS;
import static org.heddle.atomic.VariableScenarios.Letter.A;
import static org.heddle.atomic.VariableScenarios.Letter.B;
import static org.heddle.atomic.VariableScenarios.ofArray;
import static org.heddle.atomic.VariableScenarios.ofVariable;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.atomic.VariableScenarios.Letter;
import org.heddle.lesson.AbaScenarios;
import org.heddle.stress.AtomicStress;
import org.heddle.stress.Flag;
import org.heddle.stress.Parcel;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.explorer.UnderSequentialConsistency;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.workload.Workload;
import org.jspecify.annotations.Nullable;

/** What the nine atomic classes guarantee. */
public final class AtomicClaims implements Claims {
  /**
   * One class, and what its checks need.
   *
   * @param namesake makes the JDK's class in the workload's starting state
   * @param volatileMode the class as a flag, through set and get
   * @param releaseAcquire the same through setRelease and getAcquire, if it has them
   */
  record Row(
      Class<?> type,
      Workload<Object> workload,
      Supplier<?> namesake,
      Flag<?> volatileMode,
      @Nullable Flag<?> releaseAcquire) {}

  @Override
  public void declare(Declarations declarations) {
    rows().forEach(row -> declareLinearizable(declarations, row));
    declarations
        .about(AtomicReference.class)
        .claim(
            "safe-publication",
            "While an object is being replaced, a reader gets the old one or the new one, with all that was written to it before it was stored.",
            publishesWholeObjects(),
            StressCheck.of(AtomicStress.ReleasedParcel.class));
    declarations
        .about(AtomicStampedReference.class)
        .claim(
            "stamp-defeats-aba",
            "If every update advances the stamp, a compare-and-set fails once the reference has been replaced and put back, so a stack can use its nodes again.",
            AbaScenarios.withStamps(),
            new ModelCheck("AbaStack", "Stamped"));
  }

  static List<Row> rows() {
    var booleans =
        new Flag<AtomicBoolean>(() -> new AtomicBoolean(), v -> v.set(true), v -> v.get());
    var ints = new Flag<AtomicInteger>(() -> new AtomicInteger(), v -> v.set(1), v -> v.get() == 1);
    var longs = new Flag<AtomicLong>(() -> new AtomicLong(), v -> v.set(1), v -> v.get() == 1);
    var letters =
        new Flag<AtomicReference<Letter>>(
            () -> new AtomicReference<>(A), v -> v.set(B), v -> v.get() == B);
    var intArray =
        new Flag<AtomicIntegerArray>(
            () -> new AtomicIntegerArray(2), v -> v.set(1, 1), v -> v.get(1) == 1);
    var longArray =
        new Flag<AtomicLongArray>(
            () -> new AtomicLongArray(2), v -> v.set(1, 1), v -> v.get(1) == 1);
    var letterArray =
        new Flag<AtomicReferenceArray<Letter>>(
            () -> new AtomicReferenceArray<>(new Letter[] {A, A}),
            v -> v.set(1, B),
            v -> v.get(1) == B);
    return List.of(
        new Row(
            AtomicBoolean.class,
            ofVariable(booleans.lowered(), BOOLEANS),
            () -> new java.util.concurrent.atomic.AtomicBoolean(),
            booleans,
            booleans.through(v -> v.setRelease(true), v -> v.getAcquire())),
        new Row(
            AtomicInteger.class,
            ofVariable(ints.lowered(), INTS),
            () -> new java.util.concurrent.atomic.AtomicInteger(),
            ints,
            ints.through(v -> v.setRelease(1), v -> v.getAcquire() == 1)),
        new Row(
            AtomicLong.class,
            ofVariable(longs.lowered(), LONGS),
            () -> new java.util.concurrent.atomic.AtomicLong(),
            longs,
            longs.through(v -> v.setRelease(1), v -> v.getAcquire() == 1)),
        new Row(
            AtomicReference.class,
            ofVariable(letters.lowered(), LETTERS),
            () -> new java.util.concurrent.atomic.AtomicReference<>(A),
            letters,
            letters.through(v -> v.setRelease(B), v -> v.getAcquire() == B)),
        new Row(
            AtomicIntegerArray.class,
            ofArray(intArray.lowered(), INTS),
            () -> new java.util.concurrent.atomic.AtomicIntegerArray(2),
            intArray,
            intArray.through(v -> v.setRelease(1, 1), v -> v.getAcquire(1) == 1)),
        new Row(
            AtomicLongArray.class,
            ofArray(longArray.lowered(), LONGS),
            () -> new java.util.concurrent.atomic.AtomicLongArray(2),
            longArray,
            longArray.through(v -> v.setRelease(1, 1), v -> v.getAcquire(1) == 1)),
        new Row(
            AtomicReferenceArray.class,
            ofArray(letterArray.lowered(), LETTERS),
            () -> new java.util.concurrent.atomic.AtomicReferenceArray<>(new Letter[] {A, A}),
            letterArray,
            letterArray.through(v -> v.setRelease(1, B), v -> v.getAcquire(1) == B)),
        new Row(
            AtomicStampedReference.class,
            TaggedScenarios.stamped(),
            () -> new java.util.concurrent.atomic.AtomicStampedReference<>(A, 0),
            new Flag<AtomicStampedReference<Letter>>(
                () -> new AtomicStampedReference<>(A, 0), v -> v.set(B, 1), v -> v.getStamp() == 1),
            null),
        new Row(
            AtomicMarkableReference.class,
            TaggedScenarios.markable(),
            () -> new java.util.concurrent.atomic.AtomicMarkableReference<>(A, false),
            new Flag<AtomicMarkableReference<Letter>>(
                () -> new AtomicMarkableReference<>(A, false),
                v -> v.set(B, true),
                v -> v.isMarked()),
            null));
  }

  private static void declareLinearizable(Declarations declarations, Row row) {
    String statement =
        "Each volatile-mode read or update takes effect at one instant, and no stalled thread holds it up. A read that sees a set also sees what was written before it";
    List<Check> checks = new ArrayList<>();
    checks.add(OrderingScenarios.of(row.volatileMode(), row.releaseAcquire() != null));
    if (row.releaseAcquire() != null) {
      // The weaker modes must be atomic too, but need not agree on one order.
      checks.add(
          new UnderSequentialConsistency(Linearizability.of(row.workload(), row.namesake())));
    }
    checks.add(
        Linearizability.of(VariableScenarios.inVolatileMode(row.workload()), row.namesake()));
    checks.add(NonBlocking.obstructionFree(row.workload()));
    checks.add(StressCheck.of(AtomicStress.VolatileMode.class, row::volatileMode));
    LincheckSpec spec = LincheckSpec.of(row.type());
    checks.addAll(List.of(spec.modelChecking(), spec.obstructionFreedom(), spec.stress()));
    Flag<?> releaseAcquire = row.releaseAcquire();
    if (releaseAcquire != null) {
      statement += ", as does a getAcquire that sees a setRelease";
      checks.add(StressCheck.of(AtomicStress.ReleaseAcquire.class, () -> releaseAcquire));
    }
    declarations
        .about(row.type())
        .claim("linearizable", statement + ".", checks.toArray(new Check[0]));
  }

  private static Check publishesWholeObjects() {
    Op<AtomicReference<Parcel>> look = Op.of("get()", box -> Parcel.stateOf(box.get()));
    Op<AtomicReference<Parcel>> set = Op.run("set(parcel)", box -> box.set(Parcel.packed()));
    Op<AtomicReference<Parcel>> update =
        Op.run("updateAndGet(repack)", box -> box.updateAndGet(old -> Parcel.packed()));
    Scenario<AtomicReference<Parcel>> replacing =
        Scenario.<AtomicReference<Parcel>>of(
                "a reader looks while the parcel is replaced",
                () -> new AtomicReference<>(Parcel.packed()))
            .expect(
                "the reader gets a whole parcel",
                (Scenario.HistoryCondition<AtomicReference<Parcel>>)
                    history -> history.gave(2, 0, Parcel.WHOLE));
    Scenario<AtomicReference<Parcel>> handOver = replacing.thread(set, update).thread(look);
    Op<AtomicReference<Parcel>> release =
        Op.run("setRelease(parcel)", box -> box.setRelease(Parcel.packed()));
    Op<AtomicReference<Parcel>> acquire =
        Op.of("getAcquire()", box -> Parcel.stateOf(box.getAcquire()));
    return Interleavings.of(
        handOver, handOver.thread(update), replacing.thread(release).thread(acquire));
  }
}
