package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SemaphoreTest {
  @Property(seed = "1", tries = 200)
  void behavesLikeTheJdk(
      @ForAll boolean fair,
      @ForAll("counts") int permits,
      @ForAll("calls") List<Call<Object>> calls) {
    Differential.<Object>assertAlike(
        new Semaphore(permits, fair),
        new java.util.concurrent.Semaphore(permits, fair),
        calls,
        semaphore -> semaphore.toString().replaceFirst("^[^\\[]*", ""));
  }

  @Provide
  Arbitrary<Integer> counts() {
    return Arbitraries.integers().between(-2, 4);
  }

  @Provide
  Arbitrary<List<Call<Object>>> calls() {
    return Differential.sequences(
        List.of(
            Arbitraries.of("tryAcquire", "release", "drainPermits", "availablePermits", "isFair")
                .map(name -> Call.method(name)),
            counts().map(n -> Call.method("release", n)),
            counts().map(n -> Call.method("tryAcquire", n)),
            counts().map(n -> Call.method("tryAcquire", n, 0L, SECONDS))));
  }

  @Test
  void overflowAndUnderflowAreErrorsThatChangeNothing() {
    Semaphore full = new Semaphore(Integer.MAX_VALUE);
    assertThrowsExactly(Error.class, full::release);
    assertEquals(Integer.MAX_VALUE, full.availablePermits());
    Semaphore empty = new Semaphore(Integer.MIN_VALUE + 1);
    assertFalse(empty.tryAcquire(2));
    empty.reducePermits(1);
    assertThrowsExactly(Error.class, () -> empty.reducePermits(1));
    assertThrows(IllegalArgumentException.class, () -> empty.reducePermits(-1));
    assertEquals(Integer.MIN_VALUE, empty.availablePermits());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneReleaseServesEveryWaiterItCan(boolean fair) {
    Semaphore semaphore = new Semaphore(0, fair);
    Running<?> one = Threads.start(semaphore::acquireUninterruptibly).awaitBlocked();
    Running<?> two = Threads.start(() -> semaphore.acquireUninterruptibly(2)).awaitBlocked();
    assertEquals(List.of(one.thread(), two.thread()), List.copyOf(semaphore.getQueuedThreads()));
    semaphore.release(4);
    one.join();
    two.join();
    assertEquals(1, semaphore.availablePermits());
  }

  @Test
  void aLargeRequestHoldsUpAFairSemaphoreUntilItLeaves() throws Exception {
    Semaphore semaphore = new Semaphore(2, true);
    Running<?> large =
        Threads.start(() -> assertThrows(InterruptedException.class, () -> semaphore.acquire(3)))
            .awaitBlocked();
    Running<?> small = Threads.start(semaphore::acquire).awaitBlocked();
    assertFalse(semaphore.tryAcquire(0, SECONDS));
    assertTrue(semaphore.tryAcquire());
    large.interrupt();
    large.join();
    small.join();
    assertEquals(0, semaphore.availablePermits());
    assertFalse(semaphore.hasQueuedThreads());
  }

  @Test
  void drainingADebtReleasesARequestForNothing() {
    Semaphore semaphore = new Semaphore(-1);
    Running<?> waiter = Threads.start(() -> semaphore.acquire(0)).awaitBlocked();
    assertEquals(-1, semaphore.drainPermits());
    waiter.join();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void permitsAreConservedThroughTimeouts(boolean fair) {
    Semaphore semaphore = new Semaphore(3, fair);
    AtomicInteger inUse = new AtomicInteger();
    Threads.runTogether(
        6,
        index -> {
          int wanted = 1 + index % 3;
          for (int i = 0; i < 1000; i++) {
            if (semaphore.tryAcquire(wanted, index < 3 ? 5000 : Long.MAX_VALUE, NANOSECONDS)) {
              assertTrue(inUse.addAndGet(wanted) <= 3);
              inUse.addAndGet(-wanted);
              semaphore.release(wanted);
            }
          }
        });
    assertEquals(3, semaphore.availablePermits());
    assertEquals(0, semaphore.getQueueLength());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void serializationKeepsPermitsAndFairness(boolean fair) {
    Semaphore copy = Serialization.roundTrip(new Semaphore(2, fair));
    copy.release();
    assertEquals(3, copy.availablePermits());
    assertEquals(fair, copy.isFair());
  }
}
