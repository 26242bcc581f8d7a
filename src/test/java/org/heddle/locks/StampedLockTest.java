package org.heddle.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

/** What {@link StampedLockDifferentialTest} cannot show on one thread, or by the JDK's class. */
class StampedLockTest {
  private final StampedLock lock = new StampedLock();

  private final List<Callable<Long>> interruptibleWrites =
      List.of(lock::writeLockInterruptibly, () -> lock.tryWriteLock(1, DAYS));
  private final List<Callable<Long>> interruptibleReads =
      List.of(lock::readLockInterruptibly, () -> lock.tryReadLock(1, DAYS));

  @Test
  void eachWayToWriteWaitsForAReader() {
    for (Callable<Long> way : with(lock::writeLock, interruptibleWrites)) {
      long reading = lock.readLock();
      Running<Long> writer = Threads.call(way).awaitBlocked();
      assertSame(lock, LockSupport.getBlocker(writer.thread()));
      lock.unlockRead(reading);
      lock.unlockWrite(writer.join());
      assertFalse(lock.validate(reading));
    }
  }

  @Test
  void readersThatWaitedInEachWayGetInTogether() {
    long writing = lock.writeLock();
    List<Running<Long>> readers =
        with(lock::readLock, interruptibleReads).stream()
            .map(way -> Threads.call(way).awaitBlocked())
            .toList();
    long downgraded = lock.tryConvertToReadLock(writing);
    List<Long> stamps = readers.stream().map(Running::join).toList();
    assertEquals(4, lock.getReadLockCount());
    stamps.forEach(lock::unlockRead);
    assertTrue(StampedLock.isWriteLockStamp(lock.tryConvertToWriteLock(downgraded)));
  }

  @Test
  void onlyTheUntimedTryAndAConversionOvertakeAQueuedWriter() throws InterruptedException {
    long reading = lock.readLock();
    Running<Long> writer = Threads.call(lock::writeLock).awaitBlocked();
    assertEquals(0, lock.tryReadLock(0, SECONDS));
    Running<Long> reader = Threads.call(lock::readLock).awaitBlocked();
    lock.unlockRead(lock.tryReadLock());
    lock.unlockRead(lock.tryConvertToReadLock(lock.tryOptimisticRead()));
    lock.unlockRead(reading);
    long writing = writer.join();
    assertFalse(reader.isDone());
    lock.unlockWrite(writing);
    lock.unlockRead(reader.join());
  }

  @Test
  void anInterruptEndsACallBeforeOrDuringItsWait() {
    for (List<Callable<Long>> ways : List.of(interruptibleWrites, interruptibleReads)) {
      for (Callable<Long> way : ways) {
        Thread.currentThread().interrupt();
        assertThrows(InterruptedException.class, way::call);
        long writing = lock.writeLock();
        Running<?> waiter =
            Threads.start(() -> assertThrows(InterruptedException.class, way::call)).awaitBlocked();
        waiter.interrupt();
        waiter.join();
        lock.unlockWrite(writing);
      }
    }
  }

  @Test
  void theOtherCallsKeepAnInterrupt() {
    for (Callable<Long> way : List.<Callable<Long>>of(lock::writeLock, lock::readLock)) {
      long writing = lock.writeLock();
      Running<?> waiter =
          Threads.start(
                  () -> {
                    lock.unlock(way.call());
                    assertTrue(Thread.interrupted());
                  })
              .awaitBlocked();
      waiter.interrupt();
      lock.unlockWrite(writing);
      waiter.join();
    }
  }

  @Test
  void shortTimedCallsAllReturn() throws InterruptedException {
    long writing = lock.writeLock();
    Threads.runTogether(
        3,
        index -> {
          for (int nanos = -1; nanos < 200; nanos++) {
            assertEquals(0, lock.tryWriteLock(nanos, NANOSECONDS));
            assertEquals(0, lock.tryReadLock(nanos, NANOSECONDS));
          }
        });
    lock.unlockWrite(writing);
    assertNotEquals(0, lock.tryReadLock(0, SECONDS));
  }

  @Test
  void aWriterWaitsForTheLastOfManyReaders() {
    int each = 20_000;
    long last = lock.readLock();
    Threads.runTogether(
        4,
        index -> {
          for (int i = 0; i < each; i++) {
            assertTrue(StampedLock.isReadLockStamp(lock.readLock()));
          }
        });
    assertEquals(4 * each + 1, lock.getReadLockCount());
    Running<Long> writer = Threads.call(lock::writeLock).awaitBlocked();
    Threads.runTogether(
        4,
        index -> {
          for (int i = 0; i < each; i++) {
            assertEquals(0, lock.tryConvertToWriteLock(last));
            lock.unlockRead(last);
          }
        });
    assertEquals(1, lock.getReadLockCount());
    assertFalse(writer.isDone());
    lock.unlockRead(last);
    lock.unlockWrite(writer.join());
  }

  @Test
  void aConversionMakesRoomInAFullWord() {
    long optimistic = lock.tryOptimisticRead();
    for (int holds = 1; holds <= 3 * Stamps.MAX_READS; holds++) {
      assertTrue(StampedLock.isReadLockStamp(lock.tryConvertToReadLock(optimistic)));
      assertEquals(holds, lock.getReadLockCount());
    }
    assertTrue(lock.validate(optimistic));
  }

  @Test
  void theVersionHas55BitsAndSkipsZero() {
    long last = -Stamps.FIRST;
    assertEquals(55, Long.bitCount(last));
    assertEquals(Stamps.FIRST, Stamps.afterWrite(Stamps.write(last)));
    for (int bit = 0; bit < 55; bit++) {
      long version = Stamps.FIRST << bit;
      assertEquals(version, Stamps.afterWrite(Stamps.write(version - Stamps.FIRST)));
      assertTrue(StampedLock.isOptimisticReadStamp(version));
      assertFalse(Stamps.isCurrent(0, version));
    }
  }

  @Test
  void aNumberThatIsNoStampChangesNothing() {
    long reading = lock.readLock();
    lock.readLock();
    for (long number : new long[] {reading + 1, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE}) {
      assertEquals(0, lock.tryConvertToWriteLock(number));
      assertEquals(0, lock.tryConvertToReadLock(number));
      assertEquals(0, lock.tryConvertToOptimisticRead(number));
      assertThrows(IllegalMonitorStateException.class, () -> lock.unlock(number));
    }
    assertEquals(2, lock.getReadLockCount());
  }

  @Test
  void theViewsAreMadeOnce() {
    assertSame(lock.asReadWriteLock(), lock.asReadWriteLock());
    assertSame(lock.asReadLock(), lock.asReadWriteLock().readLock());
    assertSame(lock.asWriteLock(), lock.asReadWriteLock().writeLock());
  }

  @Test
  void theViewsLockThroughASubclass() throws Exception {
    List<String> calls = new ArrayList<>();
    StampedLock counting =
        new StampedLock() {
          @Override
          public long readLock() {
            calls.add("read");
            return super.readLock();
          }

          @Override
          public long writeLock() {
            calls.add("write");
            return super.writeLock();
          }
        };
    for (Lock view : List.of(counting.asReadLock(), counting.asWriteLock())) {
      Locks.holding(view, () -> {});
    }
    assertEquals(List.of("read", "write"), calls);
  }

  @Test
  void aDeserializedLockIsFreeAndHasViewsOfItsOwn() {
    assertTrue(lock.asWriteLock().tryLock());
    Running<Long> waiter = Threads.call(lock::readLock).awaitBlocked();
    StampedLock copy = Serialization.roundTrip(lock);
    assertFalse(copy.validate(0));
    assertTrue(copy.validate(copy.tryOptimisticRead()));
    assertTrue(copy.asReadLock().tryLock());
    Running<Long> writer = Threads.call(copy::writeLock).awaitBlocked();
    assertTrue(copy.tryUnlockRead());
    copy.unlockWrite(writer.join());
    assertTrue(lock.tryUnlockWrite());
    lock.unlockRead(waiter.join());
  }

  private static List<Callable<Long>> with(Callable<Long> first, List<Callable<Long>> others) {
    List<Callable<Long>> all = new ArrayList<>(others);
    all.add(0, first);
    return all;
  }
}
