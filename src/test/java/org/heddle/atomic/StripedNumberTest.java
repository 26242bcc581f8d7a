package org.heddle.atomic;

import static org.heddle.testing.Serialization.roundTrip;
import static org.heddle.testing.Serialization.toBytes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** The adders and accumulators, and the core they share. */
class StripedNumberTest {
  @Test
  void oneThreadNeedsNoTable() {
    var adder = new LongAdder();
    adder.add(5);
    adder.decrement();
    assertEquals(4, adder.sum());
    assertEquals(0, adder.cellCount());
  }

  @Test
  void collisionsDoubleTheTableUpToItsLimitAndLoseNothing() {
    var sum = new CollidingSum(4);
    List<Integer> sizes = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      sum.collideOnce();
      sizes.add(sum.accumulator.cellCount());
    }
    assertEquals(List.of(1, 2, 4, 4, 4), sizes);
    assertEquals(5 * 101, sum.accumulator.getThenReset());
    assertEquals(0, sum.accumulator.get());
  }

  @Test
  void aTableNeverShrinks() {
    var adder = new LongAdder(4);
    adder.growTo(4);
    adder.add(3);
    adder.growTo(2);
    assertEquals(4, adder.cellCount());
    assertEquals(3, adder.sum());
  }

  @Test
  void anyTwoThreadsWithOneHomeCanMoveApart() {
    for (int size : new int[] {2, 4, 64}) {
      for (long id = 1; id <= 50; id++) {
        for (long other = id + size; other <= id + 20L * size; other += size) {
          var table = new CellTable(null, size, 0);
          assertSame(table.cellFor(id), table.cellFor(other));
          for (int i = 0; i < 64 && table.cellFor(id) == table.cellFor(other); i++) {
            table.scatter(id);
          }
          assertNotSame(table.cellFor(id), table.cellFor(other), id + " and " + other);
          assertSame(table.cell((int) (id + 1) % size), table.cellFor(id + 1), "A bystander moved");
        }
      }
    }
  }

  @Test
  void drainingUnderContentionLosesNothing() {
    var adder = new LongAdder(8);
    var drained = new AtomicLong();
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 1; i <= 50_000; i++) {
            adder.increment();
            if (i % 100 == 0) {
              drained.addAndGet(adder.sumThenReset());
            }
          }
        });
    assertEquals(200_000, drained.get() + adder.sum());
  }

  @Test
  void doublesKeepNanAndTheSignOfZero() {
    var adder = new DoubleAdder();
    adder.add(-0.0);
    assertEquals(0.0, adder.sum());
    adder.add(Double.NaN);
    adder.add(1);
    assertEquals(Double.NaN, adder.sumThenReset());
    assertEquals(0.0, adder.sum());
    var least = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    least.accumulate(0.0);
    least.accumulate(-0.0);
    assertEquals(-0.0, least.get());
  }

  @Test
  void badArgumentsAreRejected() {
    assertThrows(NullPointerException.class, () -> new LongAccumulator(null, 0));
    assertThrows(NullPointerException.class, () -> new DoubleAccumulator(null, 0));
    assertThrows(IllegalArgumentException.class, () -> new LongAdder(3));
    assertThrows(IllegalArgumentException.class, () -> new LongAdder(Integer.MIN_VALUE));
  }

  @Test
  void theSerialFormDoesNotShowTheCells() throws IOException {
    var plain = new LongAdder();
    plain.add(7);
    var striped = new LongAdder(4);
    striped.add(3);
    striped.growTo(4);
    striped.add(4);
    assertArrayEquals(toBytes(plain), toBytes(striped));
    LongAdder copy = roundTrip(striped);
    copy.increment();
    assertEquals(8, copy.sum());
  }

  @Test
  void serializationKeepsValueFunctionAndIdentity() {
    var adder = new DoubleAdder();
    adder.add(2.5);
    assertEquals(2.5, roundTrip(adder).sum());

    var longs = new LongAccumulator((LongBinaryOperator & Serializable) (a, b) -> a * b, 1);
    longs.accumulate(3);
    LongAccumulator longCopy = roundTrip(longs);
    longCopy.accumulate(5);
    assertEquals(15, longCopy.getThenReset());
    assertEquals(1, longCopy.get());

    var doubles = new DoubleAccumulator((DoubleBinaryOperator & Serializable) (a, b) -> a * b, 1);
    doubles.accumulate(0.5);
    DoubleAccumulator doubleCopy = roundTrip(doubles);
    doubleCopy.accumulate(5);
    assertEquals(2.5, doubleCopy.getThenReset());
    assertEquals(1.0, doubleCopy.get());

    assertThrows(NotSerializableException.class, () -> toBytes(new LongAccumulator(Long::sum, 0)));
  }

  @Test
  void aSubclassSeesEveryAddAndSurvivesSerialization() {
    var adder = new WatchedAdder();
    adder.increment();
    WatchedAdder copy = roundTrip(adder);
    assertTrue(copy.sawAdd);
    assertEquals(1, copy.sum());
  }

  private static final class WatchedAdder extends LongAdder {
    private static final long serialVersionUID = 1L;
    boolean sawAdd;

    @Override
    public void add(long amount) {
      sawAdd = true;
      super.add(amount);
    }
  }

  /** A sum whose function slips in a second update between the first one's read and write. */
  private static final class CollidingSum {
    final LongAccumulator accumulator;
    private boolean collide;

    CollidingSum(int maxCells) {
      accumulator = new LongAccumulator(this::add, 0, maxCells);
    }

    void collideOnce() {
      collide = true;
      accumulator.accumulate(1);
    }

    private long add(long left, long right) {
      if (collide) {
        collide = false;
        accumulator.accumulate(100);
      }
      return left + right;
    }
  }
}
