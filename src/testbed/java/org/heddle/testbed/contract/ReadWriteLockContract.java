package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.contract.LockAttempt.CANCELLABLE;
import static org.heddle.testbed.contract.LockAttempt.EACH_METHOD;
import static org.heddle.testbed.contract.LockAttempt.INTERRUPTIBLE;
import static org.heddle.testbed.contract.LockAttempt.PATIENT;
import static org.heddle.testbed.contract.LockAttempt.PLAIN;
import static org.heddle.testbed.contract.LockAttempt.TRY;
import static org.heddle.testbed.contract.LockOps.FIND_FREE;
import static org.heddle.testbed.contract.LockOps.GRANTED;
import static org.heddle.testbed.contract.LockOps.grantsInOrder;
import static org.heddle.testbed.contract.LockOps.join;
import static org.heddle.testbed.contract.LockOps.refused;
import static org.heddle.testbed.contract.LockOps.require;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import org.heddle.stress.LockStress;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;

/**
 * The contract {@code read-write-lock}: what a {@link ReadWriteLock} can be checked for. Any such
 * lock should pass {@link #excludes}, {@link #handsOver} and {@link #survivesCancellation}. The
 * interface leaves the rest open, so each is for a lock that promises it.
 *
 * <p>Every scenario also fails if a writer is ever inside the critical section with another thread.
 *
 * @param factory makes a free lock
 */
public record ReadWriteLockContract(Supplier<? extends ReadWriteLock> factory) {
  private static final Op<LockFixture> WRITE_LOCK = LockOps.LOCK.named("write lock()");
  private static final Op<LockFixture> WRITE_UNLOCK = LockOps.UNLOCK.named("write unlock()");
  private static final Op<LockFixture> WRITE = write(PLAIN);
  private static final Op<ReadWriteFixture> READ_LOCK = readLock(PLAIN);
  private static final Op<ReadWriteFixture> READ_UNLOCK =
      Op.run("read unlock()", fixture -> fixture.stopReadingAndUnlock());
  private static final Op<ReadWriteFixture> READ = read(PLAIN);
  private static final Op<ReadWriteFixture> DOWNGRADE =
      Op.run("read lock(), write unlock()", fixture -> fixture.downgrade());

  /** The checks of the write lock as a lock of its own. */
  public LockContract writeLock() {
    return new LockContract(() -> factory.get().writeLock());
  }

  /** Each way to read races each way to write, and each way to write races a plain writer. */
  public Check excludes() {
    List<Scenario<ReadWriteFixture>> scenarios = new ArrayList<>();
    for (LockAttempt writer : EACH_METHOD) {
      for (LockAttempt reader : EACH_METHOD) {
        scenarios.add(
            scenario("read " + reader.name() + " against write " + writer.name())
                .thread(reader.role(), List.of(read(reader)))
                .thread(writer.role(), List.of(write(writer))));
      }
      scenarios.add(
          scenario("two writers").thread(WRITE).thread(writer.role(), List.of(write(writer))));
    }
    scenarios.add(reading("one reader leaves as another comes").thread(READ).thread(write(TRY)));
    return Interleavings.of(scenarios)
        .deepAlso(scenario("two readers and a writer").thread(READ).thread(READ).thread(WRITE));
  }

  /** On real threads, a reader sees all of a writer's plain writes or none. */
  public Check excludesOnRealThreads() {
    return StressCheck.of(LockStress.ReadAgainstWrite.class, factory);
  }

  /** The last reader lets a writer in, and a writer lets in all the readers together. */
  public Check handsOver() {
    return Interleavings.of(
        reading("a writer arrives as the reader leaves").thread(WRITE),
        writing("a reader arrives as the writer leaves").thread(READ),
        reading("two readers leave together")
            .thread(READ_LOCK, race(), READ_UNLOCK)
            .thread(WRITE, race()),
        writing("two waiting readers must get in together")
            .thread(READ_LOCK, join(3), READ_UNLOCK, race())
            .thread(READ, race()));
  }

  /**
   * For a lock with room for three readers: a writer lets them in together, and the last of three
   * lets in a writer.
   */
  public Check handsOverToThree() {
    return Interleavings.of(
            writing("three waiting readers must get in together")
                .thread(READ_LOCK, join(3), READ_UNLOCK, race())
                .thread(READ_LOCK, join(4), READ_UNLOCK, race())
                .thread(READ, race()),
            reading("three readers leave together")
                .thread(READ_LOCK, race(), READ_UNLOCK)
                .thread(READ_LOCK, race(), READ_UNLOCK)
                .thread(WRITE, race()))
        .preemptions(1);
  }

  /** A reader or a writer that gives up does not hold up a waiter of the other kind. */
  public Check survivesCancellation() {
    List<Scenario<ReadWriteFixture>> scenarios = new ArrayList<>();
    for (LockAttempt attempt : CANCELLABLE) {
      scenarios.add(
          reading("write " + attempt.name() + " gives up ahead of a reader")
              .thread(attempt.role(), List.of(write(attempt), race()))
              .thread(READ, race()));
      scenarios.add(
          writing("read " + attempt.name() + " gives up ahead of a writer")
              .thread(attempt.role(), List.of(read(attempt), race()))
              .thread(WRITE, race()));
    }
    return Interleavings.of(scenarios);
  }

  /** A waiting writer gets the lock before any reader that arrives later and is ready to wait. */
  public Check writerPrecedesLaterReaders() {
    List<Scenario<ReadWriteFixture>> scenarios = new ArrayList<>();
    for (LockAttempt attempt : List.of(PLAIN, PATIENT, INTERRUPTIBLE)) {
      scenarios.add(
          scenario("a writer waits, and the reader comes back by " + attempt.name())
              .thread(READ_LOCK, race(), READ_UNLOCK, readLock(attempt), READ_UNLOCK)
              .thread(WRITE_LOCK, WRITE_UNLOCK, race())
              .expect(grantsInOrder(1, 2, 1)));
    }
    scenarios.add(
        reading("a second reader arrives while a writer waits for the first")
            .thread(WRITE_LOCK, WRITE_UNLOCK, race())
            .thread(READ_LOCK, READ_UNLOCK)
            .expect(grantsInOrder(1, 2, 3)));
    scenarios.add(
        scenario("a reader arrives while a writer waits behind another reader")
            .thread(WRITE_LOCK, race(), WRITE_UNLOCK, READ_LOCK, READ_UNLOCK)
            .thread(READ, race())
            .thread(WRITE_LOCK, WRITE_UNLOCK, race())
            .expect(grantsInOrder(1, 3, 1)));
    return Interleavings.of(scenarios);
  }

  /** The read lock's untimed {@code tryLock} fails while a writer waits. */
  public Check readTryLockDefersToWriter() {
    return Interleavings.of(
        scenario("a reader tries while a writer waits for another")
            .thread(READ_LOCK, race(), join(3), READ_UNLOCK)
            .thread(WRITE, race())
            .thread(read(TRY))
            .expect("the reader is refused", (fixture, history) -> history.gave(3, 0, false)));
  }

  /** Readers and writers are served in the order in which they began to wait. */
  public Check grantsInArrivalOrder() {
    Scenario<ReadWriteFixture> readerWaits =
        scenario("threads wait, and the writer comes back")
            .thread(WRITE_LOCK, race(), WRITE_UNLOCK, WRITE_LOCK, WRITE_UNLOCK)
            .thread(READ_LOCK, READ_UNLOCK, race());
    return Interleavings.of(
        readerWaits.expect(grantsInOrder(1, 2, 1)),
        readerWaits.thread(WRITE_LOCK, WRITE_UNLOCK, race()).expect(grantsInOrder(1, 2, 3, 1)));
  }

  /** A writer can become a reader: no other writer gets in between, and waiting readers join it. */
  public Check downgrades() {
    Scenario<ReadWriteFixture> downgrading =
        scenario("a downgrade against writers").thread(WRITE_LOCK, race(), DOWNGRADE, READ_UNLOCK);
    return Interleavings.of(
        downgrading.thread(WRITE),
        downgrading.thread(WRITE, race()).thread(write(TRY)),
        scenario("a waiting reader joins the thread that downgrades")
            .thread(WRITE_LOCK, race(), DOWNGRADE, join(2), READ_UNLOCK)
            .thread(READ, race()));
  }

  /** A reader may lock again although a writer waits, and each reader's holds are its own. */
  public Check readersReenter() {
    Op<ReadWriteFixture> strayUnlock =
        refused("read unlock()", fixture -> fixture.readLock.unlock());
    return Interleavings.of(
        scenario("two readers nest their holds")
            .thread(READ_LOCK, READ, READ_UNLOCK, strayUnlock)
            .thread(READ_LOCK, READ, READ_UNLOCK, strayUnlock),
        scenario("two readers lock again while a writer waits")
            .thread(READ_LOCK, race(), READ, READ_UNLOCK)
            .thread(READ_LOCK, race(), READ, READ_UNLOCK)
            .thread(WRITE, race()));
  }

  /** Reading, writing and a downgrade with nested reads work when there is no other thread. */
  public OneThreadCheck worksOnOneThread() {
    return new PlainCheck(
            "write, downgrade and read in each way",
            1,
            rounds -> {
              ReadWriteLock lock = factory.get();
              for (LockAttempt attempt : EACH_METHOD) {
                assertTrue(attempt.call().acquire(lock.writeLock()), attempt.name() + " fails");
                assertTrue(attempt.call().acquire(lock.readLock()), attempt.name() + " fails");
                lock.writeLock().unlock();
                lock.readLock().unlock();
                assertTrue(lock.readLock().tryLock(), "a first read fails");
                assertTrue(attempt.call().acquire(lock.readLock()), "a nested read fails");
                lock.readLock().unlock();
                lock.readLock().unlock();
                assertThrows(IllegalMonitorStateException.class, lock.readLock()::unlock);
              }
            })
        .onOneThread();
  }

  private static Op<LockFixture> write(LockAttempt attempt) {
    Op<LockFixture> visit = LockOps.visit(attempt);
    return visit.named("write " + visit.name());
  }

  private static Op<ReadWriteFixture> readLock(LockAttempt attempt) {
    LockAttempt.Call call = attempt.call();
    return Op.of(
        "read " + attempt.name(),
        fixture -> {
          require(call.acquire(fixture.readLock), "it gave up for no reason");
          fixture.startReading();
          return GRANTED;
        });
  }

  private static Op<ReadWriteFixture> read(LockAttempt attempt) {
    LockAttempt.Call call = attempt.call();
    Op<ReadWriteFixture> read =
        Op.of(
            "read " + attempt.name() + ", unlock()",
            fixture -> {
              boolean acquired = call.acquire(fixture.readLock);
              if (acquired) {
                fixture.startReading();
                fixture.stopReadingAndUnlock();
              }
              return acquired;
            });
    return attempt.role() == Scenario.Role.INTERRUPTIBLE ? orInterrupted(read) : read;
  }

  /** A scenario whose first thread holds the read lock when the race begins, and unlocks it. */
  private Scenario<ReadWriteFixture> reading(String title) {
    return scenario(title).thread(READ_LOCK, race(), READ_UNLOCK);
  }

  /** As {@link #reading}, with the write lock. */
  private Scenario<ReadWriteFixture> writing(String title) {
    return scenario(title).thread(WRITE_LOCK, race(), WRITE_UNLOCK);
  }

  private Scenario<ReadWriteFixture> scenario(String title) {
    return Scenario.<ReadWriteFixture>of(title, () -> new ReadWriteFixture(factory.get()))
        .after(FIND_FREE);
  }
}
