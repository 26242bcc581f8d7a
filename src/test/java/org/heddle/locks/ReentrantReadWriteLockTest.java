package org.heddle.locks;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

@SuppressWarnings("WaitNotInLoop") // Each test is about one wait.
class ReentrantReadWriteLockTest {
  private int left;
  private int right;

  @Property(seed = "1", tries = 200)
  void behavesLikeTheJdk(@ForAll boolean fair, @ForAll("calls") List<Call<ReadWriteLock>> calls) {
    Differential.assertAlike(
        new ReentrantReadWriteLock(fair),
        new java.util.concurrent.locks.ReentrantReadWriteLock(fair),
        calls,
        lock ->
            Stream.of(lock, lock.readLock(), lock.writeLock())
                .map(part -> part.toString().replaceFirst("^[^\\[]*", ""))
                .toList());
  }

  @Provide
  Arbitrary<List<Call<ReadWriteLock>>> calls() {
    return Differential.sequences(
        List.of(
            Arbitraries.of(
                    "getReadLockCount",
                    "getReadHoldCount",
                    "getWriteHoldCount",
                    "isWriteLocked",
                    "isFair",
                    "isWriteLockedByCurrentThread")
                .map(name -> Call.method(name)),
            Arbitraries.just(Call.of("read", lock -> lock.readLock().tryLock(0, SECONDS))),
            Arbitraries.just(Call.of("write", lock -> lock.writeLock().tryLock())),
            Arbitraries.just(Call.ofVoid("end read", lock -> lock.readLock().unlock())),
            Arbitraries.just(Call.ofVoid("end write", lock -> lock.writeLock().unlock())),
            Arbitraries.just(Call.of("read condition", lock -> lock.readLock().newCondition()))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @SuppressWarnings("LockNotBeforeTry") // The unlock is a step of the scenario.
  void aNewReaderQueuesBehindAWriterButAHolderDoesNot(boolean fair) throws Exception {
    var lock = new ReentrantReadWriteLock(fair);
    lock.readLock().lock();
    Running<?> writer = Locks.startWaiting(() -> Locks.holding(lock.writeLock(), () -> left++));
    Running<?> reader =
        Locks.startWaiting(() -> Locks.holding(lock.readLock(), () -> assertEquals(1, left)));
    assertEquals(List.of(writer.thread()), List.copyOf(lock.getQueuedWriterThreads()));
    assertEquals(List.of(reader.thread()), List.copyOf(lock.getQueuedReaderThreads()));
    Locks.holding(lock.readLock(), () -> assertEquals(2, lock.getReadHoldCount()));
    assertTrue(Locks.isAvailable(lock.readLock()));
    lock.readLock().unlock();
    writer.join();
    reader.join();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriterThatGivesUpLetsTheReadersBehindItIn(boolean fair) throws Exception {
    var lock = new ReentrantReadWriteLock(fair);
    Locks.holding(
        lock.readLock(),
        () -> {
          Running<?> writer =
              Locks.startWaiting(
                  () ->
                      assertThrows(
                          InterruptedException.class, lock.writeLock()::lockInterruptibly));
          Running<?> first = Locks.startWaiting(lock.readLock()::lockInterruptibly);
          Running<?> second = Locks.startWaiting(lock.readLock()::lock);
          writer.interrupt();
          List.of(writer, first, second).forEach(Running::join);
          assertEquals(3, lock.getReadLockCount());
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @SuppressWarnings("LockNotBeforeTry") // The unlock is a step of the scenario.
  void aDowngradeAdmitsReadersButNoWriter(boolean fair) {
    var lock = new ReentrantReadWriteLock(fair);
    lock.writeLock().lock();
    Running<?> reader = Locks.startWaiting(() -> Locks.holding(lock.readLock(), () -> {}));
    Running<?> writer = Locks.startWaiting(() -> Locks.holding(lock.writeLock(), () -> {}));
    lock.readLock().lock();
    lock.writeLock().unlock();
    reader.join();
    assertTrue(lock.hasQueuedThread(writer.thread()));
    assertFalse(lock.writeLock().tryLock());
    lock.readLock().unlock();
    writer.join();
  }

  @Test
  void aThreadCannotReleaseAnothersReadHold() throws Exception {
    var lock = new ReentrantReadWriteLock();
    Locks.holding(
        lock.readLock(),
        () -> {
          Threads.start(
                  () -> assertThrows(IllegalMonitorStateException.class, lock.readLock()::unlock))
              .join();
          assertEquals(1, lock.getReadLockCount());
        });
  }

  @Test
  void awaitingRestoresTheWritersReadHolds() throws Exception {
    var lock = new ReentrantReadWriteLock();
    Condition condition = lock.writeLock().newCondition();
    Running<?> waiter =
        Locks.startWaiting(
            () ->
                Locks.holding(
                    lock.writeLock(), () -> Locks.holding(lock.readLock(), condition::await)));
    Locks.holding(lock.readLock(), () -> assertEquals(1, lock.getReadLockCount()));
    Locks.holding(lock.writeLock(), condition::signal);
    waiter.join();
    assertTrue(Locks.isAvailable(lock.writeLock()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneHoldTooManyIsAnErrorThatChangesNothing(boolean write) {
    var lock = new ReentrantReadWriteLock();
    Lock side = write ? lock.writeLock() : lock.readLock();
    IntStream.range(0, 65_535).forEach(i -> side.lock());
    assertThrowsExactly(Error.class, side::lock);
    assertEquals(65_535, lock.getWriteHoldCount() + lock.getReadHoldCount());
    IntStream.range(0, 65_535).forEach(i -> side.unlock());
    assertTrue(Locks.isAvailable(lock.writeLock()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readersNeverSeeHalfAWrite(boolean fair) {
    var lock = new ReentrantReadWriteLock(fair);
    Threads.runTogether(
        4,
        index -> {
          for (int i = 0; i < 1000; i++) {
            if (i % 4 == index) {
              Locks.holding(
                  lock.writeLock(),
                  () -> {
                    left++;
                    right++;
                  });
            } else {
              Locks.holding(
                  lock.readLock(),
                  () -> Locks.holding(lock.readLock(), () -> assertEquals(left, right)));
            }
          }
        });
    assertEquals(1000, left);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeserializedLockIsFreeAndItsSidesStillExclude(boolean fair) throws Exception {
    var lock = new ReentrantReadWriteLock(fair);
    Locks.holding(
        lock.writeLock(),
        () -> {
          var copy = Serialization.roundTrip(lock);
          assertEquals(fair, copy.isFair());
          assertTrue(Locks.isAvailable(copy.writeLock()));
          Locks.holding(copy.readLock(), () -> assertFalse(Locks.isAvailable(copy.writeLock())));
        });
  }
}
