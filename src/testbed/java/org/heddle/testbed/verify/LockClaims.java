package org.heddle.testbed.verify;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.ConditionContract;
import org.heddle.testbed.contract.LockContract;
import org.heddle.testbed.contract.ReadWriteLockContract;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** The claims of a lock or a read-write lock. */
final class LockClaims {
  private final Subject subject;
  private final boolean isShared;
  private @Nullable Integer capacity;
  private @Nullable Verdict alone;

  LockClaims(Subject subject) {
    this.subject = subject;
    isShared = subject.target.has(Contract.READ_WRITE_LOCK);
  }

  void declareIn(ContractClaims claims) {
    claims.add(
        ContractClaims.SEQUENTIAL,
        "On one thread, each way to acquire a free lock succeeds, again and again.",
        1,
        this::alone);
    raced(
        claims,
        "mutual-exclusion",
        "No two threads hold the lock together" + (isShared ? ", unless both read." : "."),
        5,
        all ->
            all.add(
                isShared ? readWrite().excludes() : lock().excludes(),
                lock().excludesByLockAlone()));
    raced(
        claims,
        "hands-over",
        "An unlock lets a waiting thread in.",
        5,
        all ->
            all.add(lock().handsOver(), lock().handsOverToThree())
                .add(
                    ifShared(
                        () ->
                            new Check[] {
                              readWrite().handsOver(), readWrite().handsOverToThree()
                            })));
    raced(
        claims,
        "survives-timeouts-and-interrupts",
        "A waiter that gives up has waited its time, holds up nobody, and loses no interrupt.",
        5,
        all ->
            all.add(isShared ? readWrite().survivesCancellation() : lock().survivesCancellation()));
    raced(
        claims,
        "conditions",
        "No signal is lost, not even to a waiter that times out or is interrupted.",
        4,
        all -> {
          ConditionContract conditions = new ConditionContract(lock().factory(), false);
          all.add(
              conditions.signalWakesWaiter(),
              conditions.signalSurvivesCancellation(),
              conditions.wakesThree());
        });
    if (subject.target.promises.contains(Promise.FAIR)) {
      raced(
          claims,
          "fair",
          "Threads that wait in lock() are served in the order in which they came.",
          2,
          all ->
              all.add(
                  isShared ? readWrite().grantsInArrivalOrder() : lock().grantsInArrivalOrder()));
    }
    if (subject.target.promises.contains(Promise.REENTRANT)) {
      raced(
          claims,
          "reentrant",
          "A holder may lock again, and others stay out until it has given up every hold.",
          2,
          all ->
              all.add(lock().reenters())
                  .add(ifShared(() -> new Check[] {readWrite().readersReenter()})));
    }
  }

  private void raced(
      ContractClaims claims,
      String name,
      String statement,
      int seconds,
      Consumer<WrittenScenarios> scenarios) {
    claims.add(
        name,
        statement,
        seconds,
        () -> {
          if (subject.target.script == null && alone().status() == Verdict.Status.INCONCLUSIVE) {
            throw new NotApplicableError("the class cannot be checked on one thread");
          }
          WrittenScenarios all = new WrittenScenarios(subject);
          scenarios.accept(all);
          // A lock's scenarios end with a timed tryLock. One that lacks it is checked without that.
          Op<Lock> hasty = Op.of("tryLock(no time)", lock -> lock.tryLock(0, TimeUnit.NANOSECONDS));
          return (SequentialRun.<Lock>of(subject, lock().factory()::get, List.of(hasty))
                      .isSupported()
                  ? all
                  : all.withoutEndings())
              .verdict(seconds);
        });
  }

  /** Gives the first fault, and takes out each way to acquire that has one. */
  private Verdict alone() {
    if (alone != null) {
      return alone;
    }
    Supplier<? extends ReadWriteLock> both = readWrite().factory();
    List<LockContract> locks =
        isShared ? List.of(lock(), new LockContract(() -> both.get().readLock())) : List.of(lock());
    WrittenScenarios all = new WrittenScenarios(subject);
    locks.forEach(lock -> all.add(List.copyOf(lock.eachWayAlone().values())));
    alone = all.verdict(1);
    if (alone.failure() != null && subject.target.script == null) {
      locks.forEach(lock -> lock.eachWayAlone().forEach(this::takeOutIfWrong));
    }
    return alone;
  }

  private void takeOutIfWrong(String method, Scenario<?> scenario) {
    try {
      Verdict verdict = new WrittenScenarios(subject).add(List.of(scenario)).verdict(1);
      if (verdict.failure() != null) {
        subject.takeOut(method, verdict);
      }
    } catch (NotApplicableError missing) {
      // It is listed as not checked.
    }
  }

  private Check[] ifShared(Supplier<Check[]> checks) {
    return isShared ? checks.get() : new Check[0];
  }

  private LockContract lock() {
    return subject.target.has(Contract.LOCK)
        ? new LockContract(subject.<Lock>factory(capacity(), Lock.class))
        : readWrite().writeLock();
  }

  private ReadWriteLockContract readWrite() {
    return new ReadWriteLockContract(
        subject.<ReadWriteLock>factory(capacity(), ReadWriteLock.class));
  }

  private int capacity() {
    if (capacity == null) {
      capacity = Capacities.accepted(subject.target).get(0);
    }
    return capacity;
  }
}
