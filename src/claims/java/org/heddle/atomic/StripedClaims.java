package org.heddle.atomic;

import static org.heddle.testbed.explorer.runtime.ReflectiveCalls.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.atomic.StripedScenarios.Methods;
import org.heddle.stress.StripedStress;
import org.heddle.stress.StripedStress.Counter;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.workload.Workload;

/** What the adders and accumulators guarantee, and what they do not. */
public final class StripedClaims implements Claims {
  private static final String MODEL = "StripedAdder";
  private static final Methods ADDER = new Methods("add", "sum", "sumThenReset");
  private static final Methods ACCUMULATOR = new Methods("accumulate", "get", "getThenReset");

  private static final StripedScenarios LONG_SUM =
      new StripedScenarios(limit -> new LongAdder(limit), ADDER, Long::sum, 0, x -> x);

  /**
   * One class, and what its checks need.
   *
   * @param variants the functions tried. A product has an identity other than zero, and a maximum
   *     has operands that change nothing.
   */
  private record Row(Class<?> type, List<StripedScenarios> variants, Supplier<Counter> counter) {
    Check search(Function<StripedScenarios, List<Scenario<StripedNumber>>> scenarios) {
      return Interleavings.of(variants.stream().map(scenarios).flatMap(List::stream).toList());
    }
  }

  @Override
  public void declare(Declarations declarations) {
    Conformance tied = StripedAdderScenarios.conformance();
    rows().forEach(row -> declareShared(declarations, row));
    declarations
        .about(LongAdder.class)
        .claim(
            "sum-within-bounds",
            "If no amount is negative and nothing resets the adder, a concurrent sum() lies between the values at its start and its end.",
            Interleavings.of(LONG_SUM.sumsRace()),
            new ModelCheck(MODEL, "Bounds"))
        .claim(Conformance.CLAIM, tied.statement(), tied)
        .nonClaim(
            "sum-linearizable",
            "With amounts of both signs, sum() returns a value that the adder had at some instant.",
            Failure.NOT_LINEARIZABLE,
            sumAgainstMixedSigns(),
            LincheckSpec.of(LongAdder.class, "Sum").modelChecking());
  }

  private static List<Row> rows() {
    return List.of(
        new Row(
            LongAdder.class,
            List.of(LONG_SUM),
            () -> {
              var adder = new LongAdder();
              return new Counter(adder::add, adder::sum, adder::sumThenReset);
            }),
        new Row(
            DoubleAdder.class,
            List.of(
                new StripedScenarios(
                    limit -> new DoubleAdder(limit), ADDER, Long::sum, 0, x -> (double) x)),
            () -> {
              var adder = new DoubleAdder();
              return new Counter(
                  adder::add, () -> (long) adder.sum(), () -> (long) adder.sumThenReset());
            }),
        new Row(
            LongAccumulator.class,
            List.of(
                new StripedScenarios(
                    limit -> new LongAccumulator((x, y) -> x * y, 1, limit),
                    ACCUMULATOR,
                    (x, y) -> x * y,
                    1,
                    x -> x),
                new StripedScenarios(
                    limit -> new LongAccumulator((x, y) -> x > y ? x : y, -1, limit),
                    ACCUMULATOR,
                    Math::max,
                    -1,
                    x -> x)),
            () -> {
              var sum = new LongAccumulator(Long::sum, 0);
              return new Counter(sum::accumulate, sum::get, sum::getThenReset);
            }),
        new Row(
            DoubleAccumulator.class,
            List.of(
                new StripedScenarios(
                    limit -> new DoubleAccumulator((x, y) -> x * y, 1, limit),
                    ACCUMULATOR,
                    (x, y) -> x * y,
                    1,
                    x -> (double) x)),
            () -> {
              var sum = new DoubleAccumulator(Double::sum, 0);
              return new Counter(
                  sum::accumulate, () -> (long) sum.get(), () -> (long) sum.getThenReset());
            }));
  }

  private static void declareShared(Declarations declarations, Row row) {
    StripedScenarios first = row.variants().get(0);
    List<Check> exact = new ArrayList<>();
    exact.add(row.search(StripedScenarios::updatesCollide));
    exact.add(NonBlocking.obstructionFree(first.workload()));
    exact.add(StressCheck.of(StripedStress.AddAgainstAdd.class, row.counter()));
    LincheckSpec spec = LincheckSpec.of(row.type());
    exact.addAll(List.of(spec.modelChecking(), spec.obstructionFreedom(), spec.stress()));
    if (row.type() == LongAdder.class) {
      exact.add(new ModelCheck(MODEL, "Exact"));
    }
    declarations
        .about(row.type())
        .onOneThread(first.updateReadAndDrain().onOneThread())
        .claim(
            "exact-at-rest",
            "While no update runs, %s() holds every update exactly once, even if cells were created and the table grew under them. A stalled thread holds up no other."
                .formatted(first.methods().read()),
            exact.toArray(new Check[0]))
        .claim(
            "reset-loses-no-update",
            "An update that overlaps %s() is either in what it returns or kept for later, and never both."
                .formatted(first.methods().drain()),
            row.search(StripedScenarios::drainsRace),
            StressCheck.of(StripedStress.AddAgainstReset.class, row.counter()));
  }

  private static Check sumAgainstMixedSigns() {
    Supplier<Object> contended =
        () -> {
          var adder = new LongAdder(2);
          adder.growTo(2);
          return adder;
        };
    return Linearizability.of(
        Workload.of(contended)
            .aimedAt(
                Scenario.of("a sum against adds of both signs, in two cells", contended)
                    .thread(call("sum"))
                    .thread(call("add", 1L))
                    .thread(call("add", -1L))),
        () -> new java.util.concurrent.atomic.LongAdder());
  }
}
