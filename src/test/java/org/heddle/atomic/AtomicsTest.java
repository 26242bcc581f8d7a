package org.heddle.atomic;

import static org.heddle.testing.Serialization.roundTrip;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** What a comparison of single calls with the JDK does not show. */
class AtomicsTest {
  @Test
  void arraysCopyTheirSource() {
    int[] ints = {1, 2};
    long[] longs = {1, 2};
    String[] strings = {"1", "2"};
    List<Object> arrays =
        List.of(
            new AtomicIntegerArray(ints),
            new AtomicLongArray(longs),
            new AtomicReferenceArray<>(strings));
    ints[0] = 9;
    longs[0] = 9;
    strings[0] = "9";
    assertEquals("[[1, 2], [1, 2], [1, 2]]", arrays.toString());
  }

  @Test
  void aReferenceArrayAcceptsMoreThanItsSourceDid() {
    var array = new AtomicReferenceArray<Object>(new String[] {"a"});
    array.set(0, 1);
    assertEquals(1, array.get(0));
  }

  @Test
  void arraysRejectBadSources() {
    assertThrows(NegativeArraySizeException.class, () -> new AtomicIntegerArray(-1));
    assertThrows(NegativeArraySizeException.class, () -> new AtomicLongArray(-1));
    assertThrows(NegativeArraySizeException.class, () -> new AtomicReferenceArray<>(-1));
    assertThrows(NullPointerException.class, () -> new AtomicIntegerArray(null));
    assertThrows(NullPointerException.class, () -> new AtomicLongArray(null));
    assertThrows(NullPointerException.class, () -> new AtomicReferenceArray<>(null));
  }

  @Test
  void serializationKeepsTheContent() {
    assertTrue(roundTrip(new AtomicBoolean(true)).get());
    assertEquals(-7, roundTrip(new AtomicInteger(-7)).get());
    assertEquals(1L << 40, roundTrip(new AtomicLong(1L << 40)).get());
    assertEquals("a", roundTrip(new AtomicReference<>("a")).get());
    assertEquals("[1, 2]", roundTrip(new AtomicIntegerArray(new int[] {1, 2})).toString());
    assertEquals("[1, 2]", roundTrip(new AtomicLongArray(new long[] {1, 2})).toString());
    assertEquals("[]", roundTrip(new AtomicLongArray(0)).toString());
  }

  @Test
  void serializationKeepsACycle() {
    var array = new AtomicReferenceArray<Object>(1);
    array.set(0, array);
    AtomicReferenceArray<Object> copy = roundTrip(array);
    assertSame(copy, copy.get(0));
  }

  @Test
  void anUpdateStartsAgainFromAnInterveningWrite() {
    var number = new AtomicInteger(1);
    List<Integer> inputs = new ArrayList<>();
    int result =
        number.updateAndGet(
            before -> {
              inputs.add(before);
              number.compareAndSet(1, 5);
              return before * 10;
            });
    assertEquals(List.of(1, 5), inputs);
    assertEquals(50, result);
  }

  @Test
  void contendedUpdatesAreAllApplied() {
    var ints = new AtomicInteger();
    var longs = new AtomicLong();
    var boxes = new AtomicReference<>(0);
    var intArray = new AtomicIntegerArray(1);
    var longArray = new AtomicLongArray(1);
    var boxArray = new AtomicReferenceArray<>(new Integer[] {0});
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 0; i < 5_000; i++) {
            ints.getAndAccumulate(1, Integer::sum);
            ints.accumulateAndGet(1, Integer::sum);
            longs.getAndAccumulate(1, Long::sum);
            longs.accumulateAndGet(1, Long::sum);
            boxes.getAndAccumulate(1, Integer::sum);
            boxes.accumulateAndGet(1, Integer::sum);
            intArray.getAndAccumulate(0, 1, Integer::sum);
            intArray.accumulateAndGet(0, 1, Integer::sum);
            longArray.getAndAccumulate(0, 1, Long::sum);
            longArray.accumulateAndGet(0, 1, Long::sum);
            boxArray.getAndAccumulate(0, 1, Integer::sum);
            boxArray.accumulateAndGet(0, 1, Integer::sum);
          }
        });
    assertEquals(
        "[40000, 40000, 40000, [40000], [40000], [40000]]",
        List.of(ints, longs, boxes, intArray, longArray, boxArray).toString());
  }

  @Test
  void aStampRevealsThatAReferenceCameBack() {
    var top = new AtomicStampedReference<>("a", 7);
    int[] stamp = new int[1];
    String seen = top.get(stamp);
    assertEquals(7, stamp[0]);
    assertTrue(top.compareAndSet("a", "b", 7, 8));
    assertTrue(top.compareAndSet("b", "a", 8, 9));
    assertFalse(top.compareAndSet(seen, "c", stamp[0], stamp[0] + 1));
  }

  @Test
  void getReportsTheMark() {
    var link = new AtomicMarkableReference<>("a", true);
    boolean[] mark = new boolean[1];
    assertEquals("a", link.get(mark));
    assertTrue(mark[0]);
    link.set("b", false);
    assertEquals("b", link.get(mark));
    assertFalse(mark[0]);
  }

  @Test
  void rewritingTheSameContentFailsNoCompareAndSet() {
    var variable = new AtomicStampedReference<>("a", 1);
    Threads.runTogether(
        3,
        thread -> {
          for (int i = 0; i < 20_000; i++) {
            assertTrue(variable.compareAndSet("a", "a", 1, 1));
            assertTrue(variable.attemptStamp("a", 1));
          }
        });
  }
}
