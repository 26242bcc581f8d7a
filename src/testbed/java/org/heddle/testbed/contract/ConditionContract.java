package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.contract.LockOps.FIND_FREE;
import static org.heddle.testbed.contract.LockOps.GRANTED;
import static org.heddle.testbed.contract.LockOps.LOCK;
import static org.heddle.testbed.contract.LockOps.RELOCK;
import static org.heddle.testbed.contract.LockOps.STRAY_UNLOCK;
import static org.heddle.testbed.contract.LockOps.UNLOCK;
import static org.heddle.testbed.contract.LockOps.UNLOCK_INNER;
import static org.heddle.testbed.contract.LockOps.grantsInOrder;
import static org.heddle.testbed.contract.LockOps.refused;
import static org.heddle.testbed.contract.LockOps.require;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Date;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.contract.ConditionFixture.Sleep;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * The part of the contract {@code lock} that is about its {@link Condition}s. Only {@link
 * #signalsLongestWaiter} forbids a wait to end spuriously.
 *
 * @param factory makes a free lock that supports {@link Lock#newCondition}
 * @param isExact whether a timed wait that has taken a signal always says so. The interface lets it
 *     say that its time is up.
 */
@SuppressWarnings("WaitNotInLoop") // ConditionRoom has the loop, where one is wanted.
public record ConditionContract(Supplier<? extends Lock> factory, boolean isExact) {
  private static final Sleep UNTIMED =
      condition -> {
        condition.await();
        return true;
      };
  private static final Sleep UNINTERRUPTIBLE =
      condition -> {
        condition.awaitUninterruptibly();
        return true;
      };
  private static final Sleep TIMED =
      condition -> Deadlines.kept(Threads.SOON, () -> condition.await(Threads.SOON, NANOSECONDS));

  @SuppressWarnings("JavaUtilDate") // The interface takes one.
  private static final Sleep DATED =
      condition ->
          Deadlines.kept(
              Threads.SOON,
              () ->
                  condition.awaitUntil(
                      new Date(System.currentTimeMillis() + NANOSECONDS.toMillis(Threads.SOON))));

  private static final Sleep PATIENT =
      condition -> Deadlines.kept(Threads.NEVER, () -> condition.awaitNanos(Threads.NEVER) > 0);

  private static final Op<ConditionFixture> AWAIT = awaitToken("await()", UNTIMED);
  private static final Op<ConditionFixture> TIMED_AWAIT = awaitToken("await(soon)", TIMED);
  private static final Op<ConditionFixture> SIGNAL =
      Op.run("signal()", fixture -> fixture.giveToken());
  private static final Op<ConditionFixture> SIGNAL_ALL =
      Op.run(
          "signalAll()",
          fixture -> {
            fixture.tokens += 3;
            fixture.condition.signalAll();
          });

  /** No signal falls between a waiter's unlocking and its waiting. */
  public Check signalWakesWaiter() {
    Op<ConditionFixture> deaf =
        orInterrupted(awaitToken("awaitUninterruptibly()", UNINTERRUPTIBLE));
    return Interleavings.of(
            signalling("a signal races the start of a wait").thread(LOCK, race(), AWAIT, UNLOCK),
            signalling("a signal races the start of a timed wait")
                .thread(LOCK, race(), awaitToken("awaitNanos(for ever)", PATIENT), UNLOCK),
            signalling("a signal races a wait with a deadline")
                .thread(LOCK, race(), awaitToken("awaitUntil(soon)", DATED), UNLOCK)
                .withSteadyClock(),
            signalling("an uninterruptible wait is interrupted")
                .interruptibleThread(LOCK, deaf, UNLOCK, race()))
        .deepAlso(signalAllScenario());
  }

  /** One signalAll, or three signals, wake three waiters. */
  public Check wakesThree() {
    return Interleavings.of(
            threeWaiting("signalAll wakes three").thread(LOCK, SIGNAL_ALL, UNLOCK),
            threeWaiting("three signals wake three").thread(LOCK, SIGNAL, SIGNAL, SIGNAL, UNLOCK))
        .preemptions(1);
  }

  /** A signal reaches a waiter that will use it, although the first times out or is interrupted. */
  public Check signalSurvivesCancellation() {
    return Interleavings.of(
        signalAllScenario(),
        scenario("a signal races a timeout")
            .thread(LOCK, relay("await(soon)", TIMED), UNLOCK, race())
            .thread(LOCK, AWAIT, UNLOCK, race())
            .thread(LOCK, race(), SIGNAL, UNLOCK),
        scenario("a signal races an interrupt")
            .interruptibleThread(LOCK, orInterrupted(relay("await()", UNTIMED)), UNLOCK, race())
            .thread(LOCK, AWAIT, UNLOCK, race())
            .thread(LOCK, race(), SIGNAL, UNLOCK));
  }

  /** A signal wakes the longest waiter and no other, and a wait does not end without one. */
  public Check signalsLongestWaiter() {
    Op<ConditionFixture> awaitOnce =
        Op.of(
            "await()",
            fixture -> {
              require(fixture.await(UNTIMED) && fixture.tokens-- > 0, "it woke without a signal");
              return GRANTED;
            });
    return Interleavings.of(
        signalling("two threads wait, and each signal wakes one")
            .thread(LOCK, awaitOnce, SIGNAL, UNLOCK, race())
            .thread(LOCK, awaitOnce, SIGNAL, UNLOCK, race())
            .expect(grantsInOrder(2, 3, 1, 2, 3)));
  }

  /** A wait on a reentrant lock gives up every hold, and ends with exactly as many. */
  public Check restoresHolds() {
    return Interleavings.of(
        signalling("a wait with two holds may time out")
            .thread(LOCK, RELOCK, TIMED_AWAIT, UNLOCK_INNER, UNLOCK, STRAY_UNLOCK, race()),
        signalling("a wait with two holds may be interrupted")
            .interruptibleThread(
                LOCK, RELOCK, orInterrupted(AWAIT), UNLOCK_INNER, UNLOCK, STRAY_UNLOCK, race()),
        scenario("waiters with different numbers of holds")
            .thread(LOCK, SIGNAL_ALL, UNLOCK)
            .thread(LOCK, RELOCK, AWAIT, UNLOCK_INNER, UNLOCK, race())
            .thread(LOCK, AWAIT, UNLOCK, race()));
  }

  /** A wait or a signal by a thread that lacks the lock throws, and disturbs no proper waiter. */
  public Check refusesStrangers() {
    Op<ConditionFixture> strayAwait = refused("await()", fixture -> fixture.condition.await());
    Op<ConditionFixture> straySignal = refused("signal()", fixture -> fixture.condition.signal());
    return Interleavings.of(
        scenario("a stranger awaits, and then signals properly")
            .thread(strayAwait, LOCK, SIGNAL_ALL, UNLOCK)
            .thread(LOCK, AWAIT, UNLOCK),
        scenario("a stranger awaits and signals beside a signalAll")
            .thread(LOCK, SIGNAL_ALL, UNLOCK)
            .thread(LOCK, AWAIT, UNLOCK, race())
            .thread(strayAwait, straySignal));
  }

  /** Neither waits that time out nor waits that are signalled make the lock or condition grow. */
  public Check retainsNothing() {
    return new PlainCheck(
        "time out on a condition, then await and signal in turn",
        LockContract.ROUNDS,
        rounds -> {
          ConditionFixture fixture = new ConditionFixture(factory.get(), isExact);
          int before = Heap.count(fixture);
          fixture.lock.lock();
          try {
            for (int i = 0; i < rounds; i++) {
              assertFalse(fixture.condition.await(1, NANOSECONDS), "a signal came from nowhere");
              LockContract.requireNoGrowth(fixture, before);
            }
          } finally {
            fixture.lock.unlock();
          }
          FutureTask<Boolean> partner = new FutureTask<>(() -> takeTurns(fixture, 1, rounds), true);
          new Thread(partner).start();
          takeTurns(fixture, 0, rounds);
          partner.get();
          LockContract.requireNoGrowth(fixture, before);
        });
  }

  /** With no other thread, a timed wait ends with the given number of holds, as it began. */
  public OneThreadCheck worksOnOneThread(int holds) {
    return new PlainCheck(
            "lock, time out on a condition and unlock",
            holds,
            times -> {
              ConditionFixture fixture = new ConditionFixture(factory.get(), isExact);
              for (int i = 0; i < times; i++) {
                fixture.lock.lock();
              }
              fixture.condition.signal();
              assertFalse(fixture.condition.await(1, NANOSECONDS), "a signal came from nowhere");
              for (int i = 0; i < times; i++) {
                fixture.lock.unlock();
              }
              assertThrows(IllegalMonitorStateException.class, fixture.lock::unlock);
              assertThrows(IllegalMonitorStateException.class, fixture.condition::await);
            })
        .onOneThread();
  }

  private static void takeTurns(ConditionFixture fixture, int parity, int rounds) {
    fixture.lock.lock();
    try {
      for (int i = 0; i < rounds; i++) {
        while (fixture.tokens % 2 != parity) {
          fixture.condition.awaitUninterruptibly();
        }
        fixture.giveToken();
      }
    } finally {
      fixture.lock.unlock();
    }
  }

  private static Op<ConditionFixture> awaitToken(String name, Sleep sleep) {
    return Op.of(name, fixture -> fixture.takeToken(sleep));
  }

  /** Waits for a token, and passes it on if it gets one. */
  private static Op<ConditionFixture> relay(String name, Sleep sleep) {
    return Op.of(
        name + ", signal() if signalled",
        fixture -> {
          boolean signalled = fixture.takeToken(sleep);
          if (signalled) {
            fixture.giveToken();
          }
          return signalled;
        });
  }

  private Scenario<ConditionFixture> threeWaiting(String title) {
    return scenario(title)
        .thread(LOCK, AWAIT, UNLOCK, race())
        .thread(LOCK, AWAIT, UNLOCK, race())
        .thread(LOCK, AWAIT, UNLOCK, race());
  }

  private Scenario<ConditionFixture> signalAllScenario() {
    return scenario("a signalAll races a timeout")
        .thread(LOCK, TIMED_AWAIT, UNLOCK, race())
        .thread(LOCK, AWAIT, UNLOCK, race())
        .thread(LOCK, race(), SIGNAL_ALL, UNLOCK);
  }

  /** A scenario whose first thread signals once. */
  private Scenario<ConditionFixture> signalling(String title) {
    return scenario(title).thread(LOCK, SIGNAL, UNLOCK);
  }

  private Scenario<ConditionFixture> scenario(String title) {
    return Scenario.<ConditionFixture>of(title, () -> new ConditionFixture(factory.get(), isExact))
        .after(FIND_FREE);
  }
}
