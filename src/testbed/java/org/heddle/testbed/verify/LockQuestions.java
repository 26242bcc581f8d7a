package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.LockContract;
import org.heddle.testbed.contract.ReadWriteLockContract;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The claims of a lock or a read-write lock. */
final class LockQuestions {
  private final Examination examination;
  private final int capacity;
  private final Supplier<Lock> exclusive;

  private LockQuestions(Examination examination) {
    this.examination = examination;
    capacity = Capacities.accepted(examination.subject.target).get(0);
    Supplier<ReadWriteLock> both = readWrite().factory()::get;
    exclusive =
        examination.subject.target.has(Contract.LOCK)
            ? examination.subject.factory(capacity, Lock.class)
            : () -> both.get().writeLock();
  }

  static List<Question> of(Target target) {
    boolean shared = target.has(Contract.READ_WRITE_LOCK);
    List<Question> questions = new ArrayList<>();
    questions.add(
        new Question(
            Question.SEQUENTIAL,
            "On one thread, each way to acquire a free lock succeeds, again and again.",
            1,
            LockQuestions::alone));
    questions.add(
        raced(
            "mutual-exclusion",
            "No two threads hold the lock together" + (shared ? ", unless both read." : "."),
            5,
            locks ->
                shared ? List.of(locks.readWrite().excludes()) : List.of(locks.lock().excludes())));
    questions.add(
        raced(
            "hands-over",
            "An unlock lets a waiting thread in.",
            5,
            locks ->
                shared
                    ? List.of(locks.lock().handsOver(), locks.readWrite().handsOver())
                    : List.of(locks.lock().handsOver())));
    questions.add(
        raced(
            "survives-timeouts-and-interrupts",
            "A waiter that gives up returns, holds up nobody, and loses no interrupt.",
            5,
            locks ->
                shared
                    ? List.of(locks.readWrite().survivesCancellation())
                    : List.of(locks.lock().survivesCancellation())));
    questions.add(
        raced(
            "conditions",
            "No signal is lost, not even to a waiter that times out or is interrupted.",
            4,
            locks ->
                List.of(
                    locks.lock().conditions().signalWakesWaiter(),
                    locks.lock().conditions().signalSurvivesCancellation())));
    if (target.promises.contains(Promise.FAIR)) {
      questions.add(
          raced(
              "fair",
              "Threads that wait in lock() are served in the order in which they came.",
              2,
              locks ->
                  shared
                      ? List.of(locks.readWrite().grantsInArrivalOrder())
                      : List.of(locks.lock().grantsInArrivalOrder())));
    }
    if (target.promises.contains(Promise.REENTRANT)) {
      questions.add(
          raced(
              "reentrant",
              "A holder may lock again, and others stay out until it has given up every hold.",
              2,
              locks ->
                  shared
                      ? List.of(locks.lock().reenters(), locks.readWrite().readersReenter())
                      : List.of(locks.lock().reenters())));
    }
    return questions;
  }

  private static Question raced(
      String name, String statement, int seconds, Function<LockQuestions, List<Check>> checks) {
    return new Question(
        name,
        statement,
        seconds,
        examination ->
            examination.ifRightAlone(
                () -> alone(examination),
                () -> {
                  LockQuestions locks = new LockQuestions(examination);
                  return examination.written(
                      locks.runnable(
                          examination.scenariosOf(checks.apply(locks).toArray(Check[]::new))),
                      seconds);
                }));
  }

  private static Answer alone(Examination examination) {
    return examination.alone(
        "lock",
        () -> {
          LockQuestions locks = new LockQuestions(examination);
          List<Scenario<?>> scenarios = new ArrayList<>(locks.lock().eachWayAlone());
          if (examination.subject.target.has(Contract.READ_WRITE_LOCK)) {
            Supplier<? extends ReadWriteLock> both = locks.readWrite().factory();
            scenarios.addAll(new LockContract(() -> both.get().readLock()).eachWayAlone());
          }
          return examination.written(scenarios, 1);
        });
  }

  /** A lock's scenarios end with a timed tryLock. One that lacks it is checked without that. */
  private List<Scenario<?>> runnable(List<Scenario<?>> scenarios) {
    Op<Lock> hasty = Op.of("tryLock(no time)", lock -> lock.tryLock(0, TimeUnit.NANOSECONDS));
    return Survey.trial(examination.subject, exclusive, List.of(hasty)).isSupported()
        ? scenarios
        : scenarios.stream().<Scenario<?>>map(LockQuestions::withoutEnding).toList();
  }

  private static <T> Scenario<T> withoutEnding(Scenario<T> whole) {
    return new Scenario<>(
        whole.title(),
        whole.state(),
        whole.before(),
        whole.actors(),
        List.of(),
        whole.expectations(),
        whole.mustReach(),
        whole.clockJumps());
  }

  private LockContract lock() {
    return new LockContract(exclusive);
  }

  private ReadWriteLockContract readWrite() {
    return new ReadWriteLockContract(
        examination.subject.<ReadWriteLock>factory(capacity, ReadWriteLock.class));
  }
}
