package org.heddle.atomic;

import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.LongFunction;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that all adders and accumulators share. Threads 1 and 3 have the same home cell.
 *
 * @param factory makes an instance with the given limit on cells
 * @param function how the instance combines operands
 * @param boxed gives an operand the type of the update method's parameter
 */
record StripedScenarios(
    IntFunction<StripedNumber> factory,
    Methods methods,
    LongBinaryOperator function,
    long identity,
    LongFunction<Object> boxed) {

  /** What a class calls its three operations. */
  record Methods(String update, String read, String drain) {}

  // In a sum or a product of these, one that is lost or repeated shows, and a double is exact.
  private static final long A = 2;
  private static final long B = 30;
  private static final long C = 500;
  private static final long D = 7000;

  private static final String GROW = "StripedNumber.growTo";

  /** Updates that collide on the base, on a table that may grow, and on one that may not. */
  List<Scenario<StripedNumber>> updatesCollide() {
    return List.of(
        exact(rivals("two threads create the table", 0, "StripedNumber.combine"), A, B, C),
        exact(rivals("two threads double the table", 1, "Cell.replace"), A, B, C),
        exact(twoByTwo("updates collide on the base", 0, 2).reaching(GROW), A, B, C, D),
        exact(twoByTwo("updates collide and the table grows", 1, 2).reaching(GROW), A, B, C, D),
        exact(
            twoByTwo("updates collide in a full table", 1, 1).reaching("CellTable.scatter"),
            A,
            B,
            C,
            D),
        exact(
                scenario("a read while the table grows and no update runs", 0, 4)
                    .before(update(A), growTo(1), update(B))
                    .thread(read())
                    .thread(growTo(2), growTo(4)),
                A,
                B)
            .expect(
                "the concurrent read is exact too",
                (Scenario.HistoryCondition<StripedNumber>)
                    history -> numberOf(history.result(1, 0)) == combined(A, B)));
  }

  /** Updates against a drain: on the base, in cells, and while the table is created or grows. */
  List<Scenario<StripedNumber>> drainsRace() {
    return List.of(
        exact(scenario("an update against a reset", 0, 2).thread(update(A)).thread(drain()), A),
        exact(
            filled("an update of a cell against a reset", 2).thread(update(B)).thread(drain()),
            A,
            B),
        exact(
            filled("a reset makes an update create the table", 0)
                .thread(update(B), update(C))
                .thread(drain(), drain())
                .reaching(GROW),
            A,
            B,
            C),
        exact(
            filled("two resets against an update that grows the table", 1)
                .thread(update(B))
                .thread(drain())
                .thread(drain())
                .reaching(GROW),
            A,
            B));
  }

  /** Every operation, from no table, a table that may grow and a full one. */
  Workload<StripedNumber> workload() {
    return Workload.<StripedNumber>of(() -> factory.apply(2))
        .ops(update(B), read(), drain(), ReflectiveCalls.call("reset"))
        .from(update(A))
        .from(growTo(1), update(A))
        .from(growTo(2), update(A))
        .randomScenarios(6)
        .aimedAt(
            twoByTwo("updates collide on the base", 0, 2).reaching(GROW),
            twoByTwo("updates collide in a full table", 1, 1).reaching("CellTable.scatter"),
            rivals("two threads create the table", 0, "StripedNumber.combine"),
            rivals("two threads double the table", 1, "Cell.replace"));
  }

  /** The public operations, with no other thread about. */
  PlainCheck updateReadAndDrain() {
    return new PlainCheck(
        "update, read and reset",
        2,
        rounds -> {
          StripedNumber number = factory.apply(2);
          for (int i = 0; i < rounds; i++) {
            update(A).body().apply(number);
            update(B).body().apply(number);
            assertEquals(combined(A, B), numberOf(read().body().apply(number)));
            assertEquals(combined(A, B), numberOf(drain().body().apply(number)));
            assertEquals(identity, numberOf(read().body().apply(number)));
          }
        });
  }

  /**
   * Reads against updates, for an adder. A sum must hold each add that ended before it began, and
   * may hold each that began before it ended.
   */
  List<Scenario<StripedNumber>> sumsRace() {
    List<Scenario<StripedNumber>> scenarios = new ArrayList<>();
    for (int cells = 0; cells <= 2; cells++) {
      scenarios.add(
          filled("a sum against adds that collide", cells)
              .thread(update(B).pausedAt("StripedNumber.combine"))
              .thread(read())
              .thread(update(C), race(), update(D))
              .reaching(GROW)
              .expect(
                  "the sum lies between the values at its start and its end",
                  (Scenario.HistoryCondition<StripedNumber>) history -> isWithinBounds(history)));
    }
    return scenarios;
  }

  private boolean isWithinBounds(History history) {
    History.Event sum =
        history.events().stream().filter(event -> event.thread() == 2).findFirst().orElseThrow();
    long least = A + C; // Both were added while the stage was set.
    long most = least;
    for (History.Event event : history.events()) {
      long amount = event.thread() == 1 ? B : event.thread() == 3 && event.index() == 1 ? D : 0;
      least += event.precedes(sum) ? amount : 0;
      most += sum.precedes(event) ? 0 : amount;
    }
    return least <= numberOf(sum.result()) && numberOf(sum.result()) <= most;
  }

  private Scenario<StripedNumber> twoByTwo(String title, int cells, int limit) {
    return scenario(title, cells, limit).thread(update(A), update(B)).thread(update(C), update(D));
  }

  /** Two threads have read a part that a third has changed since, so both will want to grow. */
  private Scenario<StripedNumber> rivals(String title, int cells, String beforeSwap) {
    return scenario(title, cells, 4)
        .thread(update(A).pausedAt(beforeSwap))
        .thread(update(B).pausedAt(beforeSwap))
        .thread(update(C), race())
        .reaching(GROW);
  }

  private Scenario<StripedNumber> filled(String title, int cells) {
    return scenario(title, cells, 4).before(update(A));
  }

  private Scenario<StripedNumber> scenario(String title, int cells, int limit) {
    Scenario<StripedNumber> scenario = Scenario.of(title, () -> factory.apply(limit));
    return cells == 0 ? scenario : scenario.before(growTo(cells));
  }

  /** Ends the scenario with a read, which with all that was drained must make up the operands. */
  private Scenario<StripedNumber> exact(Scenario<StripedNumber> scenario, long... operands) {
    long expected = combined(operands);
    String drain = drain().name();
    boolean drains =
        scenario.actors().stream()
            .flatMap(actor -> actor.ops().stream())
            .anyMatch(op -> op.name().equals(drain));
    String last = "the last " + read().name();
    return scenario
        .after(read())
        .expect(
            (drains ? last + " and what " + drain + " took come to " : last + " gives ") + expected,
            (Scenario.HistoryCondition<StripedNumber>)
                history -> {
                  long total = numberOf(history.result(History.AFTER, 0));
                  for (History.Event event : history.events()) {
                    if (event.name().equals(drain)) {
                      total = function.applyAsLong(total, numberOf(event.result()));
                    }
                  }
                  return total == expected;
                });
  }

  private long combined(long... operands) {
    long result = identity;
    for (long operand : operands) {
      result = function.applyAsLong(result, operand);
    }
    return result;
  }

  private Op<Object> update(long operand) {
    return ReflectiveCalls.call(methods.update(), boxed.apply(operand));
  }

  private Op<Object> read() {
    return ReflectiveCalls.call(methods.read());
  }

  private Op<Object> drain() {
    return ReflectiveCalls.call(methods.drain());
  }

  private static Op<StripedNumber> growTo(int cells) {
    return Op.run("growTo(" + cells + ")", number -> number.growTo(cells));
  }

  private static long numberOf(@Nullable Object result) {
    return ((Number) Objects.requireNonNull(result)).longValue();
  }
}
