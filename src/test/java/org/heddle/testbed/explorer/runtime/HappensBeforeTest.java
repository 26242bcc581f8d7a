package org.heddle.testbed.explorer.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.runtime.HappensBefore.Access;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class HappensBeforeTest {
  private final HappensBefore order = new HappensBefore();
  private final Location data = new Location(this, "data");
  private final Location flag = new Location(this, "flag");

  @Test
  void aConflictIsARaceOnlyIfOneSideWritesAndOneIsPlain() {
    for (int bits = 0; bits < 16; bits++) {
      Location fresh = new Location(this, bits);
      assertNull(order.access(0, fresh, (bits & 1) != 0, (bits & 4) != 0, 7));
      Access rival = order.access(1, fresh, (bits & 2) != 0, (bits & 8) != 0, 8);
      assertEquals((bits & 3) != 0 && (bits & 12) != 0, rival != null, "case " + bits);
    }
  }

  @Test
  void aReleaseOrdersWhatCameBeforeItAndNothingAfter() {
    assertNull(write(0));
    order.release(0, flag);
    order.acquire(1, flag);
    assertNull(read(1));
    order.release(1, flag);
    order.acquire(0, flag);
    assertNull(write(0));
    order.acquire(1, flag);
    assertEquals(0, read(1).thread);
  }

  @Test
  void theOrderIsTransitiveOverAnyNumberOfThreads() {
    for (int thread = 0; thread < 10; thread++) {
      order.acquire(thread, new Location(this, thread));
      assertNull(write(thread));
      order.release(thread, new Location(this, thread + 1));
    }
    order.acquire(10, flag);
    assertNotNull(read(10));
  }

  @Test
  void aWriteMustFollowEveryReader() {
    assertNull(read(0));
    assertNull(read(1));
    order.release(1, flag);
    order.acquire(2, flag);
    assertEquals(0, write(2).thread);
  }

  @Test
  void aVarHandleMethodHasTheModeOfItsName() {
    assertEquals(
        List.of(Mode.PLAIN, Mode.OPAQUE, Mode.ACQUIRE, Mode.RELEASE, Mode.VOLATILE, Mode.VOLATILE),
        Stream.of("get", "setOpaque", "getAndAddAcquire", "setRelease", "getVolatile", "getAndSet")
            .map(Mode::of)
            .toList());
  }

  private @Nullable Access read(int thread) {
    return order.access(thread, data, false, true, 0);
  }

  private @Nullable Access write(int thread) {
    return order.access(thread, data, true, true, 0);
  }
}
