package org.heddle.testbed.child;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class PinningTest {
  @Test
  void readsRangesAndSingleProcessors() {
    List<String> status = List.of("Cpus_allowed:\t127", "Cpus_allowed_list:\t0-2,5,8");
    assertEquals(List.of(0, 1, 2, 5, 8), Pinning.allowedIn(status));
    assertEquals(List.of(), Pinning.allowedIn(List.of("Name:\tjava")));
  }

  @Test
  void childrenShareAProcessorOnlyWhenNoneIsFreeWhicheverRunStartsThem() {
    Pinning one = new Pinning(List.of(9003, 9007));
    Pinning other = new Pinning(List.of(9003, 9007));
    assertEquals(
        List.of("9003", "9007", "9003"),
        one.lend(a -> other.lend(b -> one.lend(c -> List.of(a.get(2), b.get(2), c.get(2))))));
  }

  @Test
  void aProcessorComesBackFromAChildThatFailed() {
    Pinning one = new Pinning(List.of(9003, 9007));
    assertThrows(IndexOutOfBoundsException.class, () -> one.lend(pin -> pin.get(pin.size())));
    assertEquals(List.of("taskset", "-c", "9003"), one.lend(pin -> pin));
  }

  @Test
  void pinsNothingUnlessEachProcessorHasOneChild() {
    assertSame(Pinning.NONE, Pinning.among(1));
    assertSame(Pinning.NONE, Pinning.among(Integer.MAX_VALUE));
  }
}
