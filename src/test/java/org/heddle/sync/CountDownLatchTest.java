package org.heddle.sync;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

class CountDownLatchTest {
  @Test
  void rejectsANegativeCount() {
    assertThrows(IllegalArgumentException.class, () -> new CountDownLatch(-1));
  }

  @Property(seed = "1", tries = 50)
  void behavesLikeTheJdk(@ForAll("calls") List<Call<Object>> calls) {
    Differential.<Object>assertAlike(
        new CountDownLatch(3),
        new java.util.concurrent.CountDownLatch(3),
        calls,
        latch -> latch.toString().replaceFirst("^[^\\[]*", ""));
  }

  @Provide
  Arbitrary<List<Call<Object>>> calls() {
    return Differential.sequences(
        List.of(
            Arbitraries.of("countDown", "getCount").map(name -> Call.method(name)),
            Arbitraries.of(-1L, 0L, 1L).map(nanos -> Call.method("await", nanos, NANOSECONDS))));
  }

  @Test
  void theLastCountReleasesEveryoneWhoStayed() {
    CountDownLatch latch = new CountDownLatch(2);
    Running<?> first = Threads.start(latch::await).awaitBlocked();
    Running<?> leaver =
        Threads.start(() -> assertThrows(InterruptedException.class, latch::await)).awaitBlocked();
    Running<?> last =
        Threads.start(() -> assertTrue(latch.await(Long.MAX_VALUE, DAYS))).awaitBlocked();
    latch.countDown();
    leaver.interrupt();
    leaver.join();
    assertFalse(first.isDone() || last.isDone());
    latch.countDown();
    first.join();
    last.join();
  }

  @Test
  void anEarlierInterruptIsThrownEvenIfTheLatchIsOpen() {
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, new CountDownLatch(0)::await);
    assertFalse(Thread.interrupted());
  }
}
