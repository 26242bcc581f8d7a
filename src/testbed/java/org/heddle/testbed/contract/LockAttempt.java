package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.List;
import java.util.concurrent.locks.Lock;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Scenario.Role;

/**
 * One of the ways to ask for a {@link Lock}.
 *
 * @param role the role that lets a thread which asks in this way meet each of its outcomes
 */
record LockAttempt(String name, Role role, Call call) {
  static final LockAttempt PLAIN =
      new LockAttempt(
          "lock()",
          Role.ORDINARY,
          lock -> {
            lock.lock();
            return true;
          });

  static final LockAttempt TRY =
      new LockAttempt("tryLock()", Role.ORDINARY, lock -> lock.tryLock());

  /** Unlike {@link #TRY}, a fair lock refuses this while it believes that a thread is queued. */
  static final LockAttempt HASTY = timed("no time", 0);

  /** Times out at any step, or not at all. */
  static final LockAttempt TIMED = timed("soon", Threads.SOON);

  /** Takes the timed path, but must be woken. */
  static final LockAttempt PATIENT = timed("for ever", Threads.NEVER);

  static final LockAttempt INTERRUPTIBLE =
      new LockAttempt(
          "lockInterruptibly()",
          Role.INTERRUPTIBLE,
          lock -> {
            lock.lockInterruptibly();
            return true;
          });

  /** One attempt for each method of {@link Lock} that acquires. */
  static final List<LockAttempt> EACH_METHOD = List.of(PLAIN, TRY, TIMED, INTERRUPTIBLE);

  /** The attempts that wait and may give up. */
  static final List<LockAttempt> CANCELLABLE = List.of(TIMED, INTERRUPTIBLE);

  /** The signature of the method that it calls. */
  String method() {
    return name.endsWith("()") ? name : "tryLock(long, TimeUnit)";
  }

  /** Asks for the lock, and returns whether the caller got it. */
  interface Call {
    boolean acquire(Lock lock) throws InterruptedException;
  }

  private static LockAttempt timed(String time, long nanos) {
    return new LockAttempt(
        "tryLock(" + time + ")",
        Role.ORDINARY,
        lock -> Deadlines.kept(nanos, () -> lock.tryLock(nanos, NANOSECONDS)));
  }
}
