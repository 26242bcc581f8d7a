package org.heddle.locks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LineupTest {
  @Property(seed = "1", tries = 50)
  void behavesLikeAList(@ForAll long seed) {
    Random random = new Random(seed);
    List<Waiter> expected = new ArrayList<>();
    Lineup lineup = Lineup.UNUSED;
    for (int step = 0; step < 400; step++) {
      if (expected.isEmpty() || random.nextInt(400) > step) {
        Waiter waiter = new Waiter(random.nextInt(8) > 0);
        expected.add(waiter);
        lineup = lineup.with(waiter);
      } else {
        Waiter waiter = expected.remove(random.nextInt(expected.size()));
        lineup = lineup.without(waiter);
        assertSame(lineup, lineup.without(waiter));
      }
      List<Waiter> actual = new ArrayList<>();
      lineup.threads(actual::add);
      assertEquals(expected, actual);
      assertEquals(expected.size(), lineup.size);
      assertSame(expected.isEmpty() ? null : expected.get(0), lineup.first);
      assertEquals(expected.stream().anyMatch(waiter -> !waiter.shared), lineup.hasExclusive);
    }
  }

  @Test
  void aLongLineIsShallowEnoughToRecurseOn() {
    List<Waiter> waiters = Stream.generate(() -> new Waiter(false)).limit(100_000).toList();
    Lineup lineup = Lineup.UNUSED;
    for (Waiter waiter : waiters) {
      lineup = lineup.with(waiter);
    }
    for (int i = 0; i < waiters.size(); i++) {
      lineup = lineup.without(waiters.get(i * 7919 % waiters.size()));
    }
    assertEquals(0, lineup.size);
  }
}
