package org.heddle.collection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Colliding keys: when bins change shape, and what look-ups cost and find. */
class TreeBinTest {
  private int comparisons;

  /** A key with no order, equal to any key of any subclass that has its id. */
  private class Plain {
    final int id;

    Plain(int id) {
      this.id = id;
    }

    @Override
    public final boolean equals(Object other) {
      comparisons++;
      return other instanceof Plain key && key.id == id;
    }

    @Override
    public final int hashCode() {
      return id < 0 ? id * 16 : 0;
    }
  }

  private final class Ordered extends Plain implements Comparable<Ordered> {
    Ordered(int id) {
      super(id);
    }

    @Override
    public int compareTo(Ordered other) {
      comparisons++;
      return Integer.compare(id, other.id);
    }
  }

  /** Its order ties unequal keys. */
  private final class Coarse extends Plain implements Comparable<Coarse> {
    Coarse(int id) {
      super(id);
    }

    @Override
    public int compareTo(Coarse other) {
      return Integer.compare(other.id / 8, id / 8);
    }
  }

  /** Like a generic wrapper, it can be compared only with some of its own class. */
  private final class Choosy extends Plain implements Comparable<Choosy> {
    Choosy(int id) {
      super(id);
    }

    @Override
    public int compareTo(Choosy other) {
      if ((id - other.id) % 2 != 0) {
        throw new ClassCastException("another kind");
      }
      return Integer.compare(id, other.id);
    }
  }

  @Test
  void comparableCollisionsCostLogarithmicComparisons() {
    var map = new ConcurrentHashMap<Plain, Integer>();
    map.put(new Plain(1_000_000), 0); // A stranger in the bin must not spoil the order.
    for (int id = 0; id < 8192; id += 2) {
      comparisons = 0;
      map.put(new Ordered(id), id);
      assertTrue(comparisons <= 40, comparisons + " comparisons to insert " + id);
    }
    for (int id = 0; id < 8192; id++) {
      comparisons = 0;
      assertEquals(id % 2 == 0 ? Integer.valueOf(id) : null, map.get(new Ordered(id)));
      assertTrue(comparisons <= 20, comparisons + " comparisons to look up " + id);
    }
  }

  @Test
  void anyMixOfKeysBehavesLikeAMapOfTheirIds() {
    List<IntFunction<Plain>> kinds = List.of(Plain::new, Ordered::new, Coarse::new, Choosy::new);
    for (int mix = 1; mix < 16; mix++) {
      int[] chosen = BitSet.valueOf(new long[] {mix}).stream().toArray();
      var random = new Random(mix);
      var map = new ConcurrentHashMap<Plain, Integer>(2, 1, 3, 1, 1);
      var byId = new HashMap<Integer, Integer>();
      for (int step = 0; step < 4000; step++) {
        int id = random.nextInt(80) - 20;
        Plain key = kinds.get(chosen[random.nextInt(chosen.length)]).apply(id);
        switch (random.nextInt(3)) {
          case 0 -> assertEquals(byId.put(id, step), map.put(key, step));
          case 1 -> assertEquals(byId.remove(id), map.remove(key));
          default -> assertEquals(byId.get(id), map.get(key));
        }
      }
      assertTrue(map.isTreeBin(new Plain(0)));
      assertEquals(
          byId.keySet().stream().sorted().toList(),
          map.keySet().stream().map(key -> key.id).sorted().toList());
      map.clear();
      assertFalse(map.keySet().iterator().hasNext());
    }
  }

  @Test
  void aListBecomesATreeAndTurnsBack() {
    var keys = new ConcurrentHashMap<Integer, Boolean>(8, 1, 3, 1, 8).keySet(true);
    keys.addAll(List.of(0, 8));
    assertFalse(keys.getMap().isTreeBin(0));
    keys.add(16);
    keys.remove(0);
    assertTrue(keys.getMap().isTreeBin(0));
    keys.remove(8);
    assertFalse(keys.getMap().isTreeBin(0));
    assertEquals(Set.of(16), keys);
  }

  @Test
  void aShortTableGrowsInsteadOfMakingATree() {
    var map = new ConcurrentHashMap<Integer, Boolean>(8, 1, 2, 1, 16);
    map.keySet(true).addAll(List.of(0, 16));
    assertEquals(16, map.tableLength());
    assertFalse(map.isTreeBin(0));
  }

  @Test
  void aTreeSplitsIntoATreeAndAList() {
    var map = new ConcurrentHashMap<Integer, Boolean>(4, 1, 2, 1, 1);
    map.keySet(true).addAll(List.of(0, 4));
    assertTrue(map.isTreeBin(4));
    map.put(8, true);
    assertEquals(8, map.tableLength());
    assertTrue(map.isTreeBin(0));
    assertFalse(map.isTreeBin(4));
    assertEquals(Set.of(0, 4, 8), map.keySet());
  }
}
