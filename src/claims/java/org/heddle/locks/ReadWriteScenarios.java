package org.heddle.locks;

import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios for {@link ReentrantReadWriteLock}, beyond those of its contract. */
// The holds outlast each op, and the wait is meant to end once, for any cause.
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
final class ReadWriteScenarios {
  private static final Op<Monitor> WRITE = Op.run("write lock()", it -> it.lock.writeLock().lock());
  private static final Op<Monitor> END_WRITE =
      Op.run("write unlock()", it -> it.lock.writeLock().unlock());
  private static final Op<Monitor> READ = Op.run("read lock()", it -> it.lock.readLock().lock());
  private static final Op<Monitor> END_READ =
      Op.run("read unlock()", it -> it.lock.readLock().unlock());

  private static final class Monitor {
    final ReentrantReadWriteLock lock;
    final Condition condition;

    Monitor(boolean fair) {
      lock = new ReentrantReadWriteLock(fair);
      condition = lock.writeLock().newCondition();
    }
  }

  private ReadWriteScenarios() {}

  /** The first reader stays until the second has been in, so only the writer can wake that one. */
  static Check readerJoinsOnceWriterGivesUp() {
    Op<Monitor> joinReader = Op.run("join T3", it -> Threads.get(3).join());
    Op<Monitor> timed =
        Op.of(
            "write tryLock(soon)",
            it ->
                Deadlines.kept(
                    Threads.SOON,
                    () -> it.lock.writeLock().tryLock(Threads.SOON, TimeUnit.NANOSECONDS)));
    Op<Monitor> interruptible =
        orInterrupted(
            Op.run("write lockInterruptibly()", it -> it.lock.writeLock().lockInterruptibly()));
    Op<Monitor> joinWriter = Op.run("join T2", it -> Threads.get(2).join());
    List<Scenario<Monitor>> scenarios = new ArrayList<>();
    for (boolean fair : List.of(false, true)) {
      String mode = fair ? "fair: " : "unfair: ";
      scenarios.add(
          Scenario.of(mode + "a writer times out between two readers", () -> new Monitor(fair))
              .thread(READ, race(), joinWriter, joinReader, END_READ)
              .thread(timed, race())
              .thread(READ, END_READ, race()));
      scenarios.add(
          Scenario.of(mode + "a writer is interrupted between two readers", () -> new Monitor(fair))
              .thread(READ, race(), Threads.interrupt(2), joinWriter, joinReader, END_READ)
              .thread(interruptible, race())
              .thread(READ, END_READ, race()));
    }
    return Interleavings.of(scenarios);
  }

  /** A writer that also reads gives up both kinds of hold in await, and has both back after. */
  static Check awaitRestoresBothKindsOfHold() {
    Op<Monitor> signal = Op.run("signal()", it -> it.condition.signal());
    Op<Monitor> await =
        Op.of(
            "await(soon)",
            it ->
                Deadlines.kept(
                    Threads.SOON, () -> it.condition.await(Threads.SOON, TimeUnit.NANOSECONDS)));
    Op<Monitor> count =
        Op.of(
            "has two write holds and one read hold",
            it -> it.lock.getWriteHoldCount() == 2 && it.lock.getReadHoldCount() == 1);
    Scenario<Monitor> scenario =
        Scenario.of("a writer that also reads awaits a condition", () -> new Monitor(false))
            .thread(WRITE, WRITE, READ, await, count, END_WRITE, END_WRITE, END_READ, race())
            .thread(READ, END_READ, WRITE, signal, END_WRITE)
            .expect(
                "the waiter has its holds back, and none is left at the end",
                (it, history) ->
                    history.gave(1, 4, true)
                        && it.lock.getReadLockCount() == 0
                        && !it.lock.isWriteLocked());
    return Interleavings.of(scenario).deepAlso(scenario.thread(READ, END_READ));
  }
}
