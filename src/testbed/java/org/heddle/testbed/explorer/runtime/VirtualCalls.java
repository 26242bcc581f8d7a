package org.heddle.testbed.explorer.runtime;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testbed.check.Failure;
import org.jspecify.annotations.Nullable;

/** The methods that {@link Redirect} puts in place of the JDK's. Nothing else calls them. */
public final class VirtualCalls {
  /** Names the method that a stand-in replaces. An instance method's receiver comes first. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Replaces {
    Class<?> value();

    /** The method's name, where a stand-in cannot bear it. */
    String name() default "";

    boolean isStatic() default true;
  }

  /** Sets the number of processors that the code under test is told of. */
  public static final String PROCESSORS_PROPERTY = "heddle.processors";

  private VirtualCalls() {}

  @Replaces(LockSupport.class)
  public static void park() {
    parkNanos(null, Parking.UNTIMED);
  }

  @Replaces(LockSupport.class)
  public static void park(@Nullable Object blocker) {
    parkNanos(blocker, Parking.UNTIMED);
  }

  @Replaces(LockSupport.class)
  public static void parkNanos(long nanos) {
    parkNanos(null, nanos);
  }

  @Replaces(LockSupport.class)
  public static void parkNanos(@Nullable Object blocker, long nanos) {
    Caller.act((run, me) -> run.parking.park(me, blocker, nanos), () -> Caller.waitAlone(nanos));
  }

  @Replaces(LockSupport.class)
  public static void parkUntil(long millis) {
    parkUntil(null, millis);
  }

  @Replaces(LockSupport.class)
  public static void parkUntil(@Nullable Object blocker, long millis) {
    parkNanos(blocker, nanosOf(Math.max(0, millis) - currentTimeMillis()));
  }

  @Replaces(LockSupport.class)
  public static void unpark(@Nullable Thread thread) {
    Caller.act((run, me) -> run.parking.unpark(me, thread), () -> {});
  }

  @Replaces(System.class)
  public static long nanoTime() {
    return Caller.get((run, me) -> run.parking.nanoTime(me), () -> Caller.clock().read());
  }

  @Replaces(System.class)
  public static long currentTimeMillis() {
    return nanoTime() / 1_000_000;
  }

  @Replaces(Thread.class)
  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  @Replaces(Thread.class)
  public static void sleep(long millis, int nanos) throws InterruptedException {
    sleepNanos(checkedNanos(millis, nanos));
  }

  @Replaces(value = TimeUnit.class, isStatic = false)
  public static void sleep(TimeUnit unit, long time) throws InterruptedException {
    if (time > 0) {
      sleepNanos(unit.toNanos(time));
    }
  }

  @Replaces(Thread.class)
  public static void onSpinWait() {
    Caller.act((run, me) -> me.spin.onHint(), () -> {});
  }

  @Replaces(value = Thread.class, name = "yield")
  public static void giveWay() {
    onSpinWait();
  }

  @Replaces(Thread.class)
  public static boolean interrupted() {
    return Caller.get((run, me) -> run.parking.isInterrupted(me, me, true), Thread::interrupted);
  }

  @Replaces(value = Thread.class, isStatic = false)
  public static boolean isInterrupted(Thread thread) {
    return Caller.get(
        (run, me) -> {
          ManagedThread target = run.find(thread);
          return target != null && run.parking.isInterrupted(me, target, false);
        },
        thread::isInterrupted);
  }

  @Replaces(value = Thread.class, isStatic = false)
  public static void interrupt(Thread thread) {
    Caller.act(
        (run, me) -> {
          ManagedThread target = run.find(thread);
          if (target != null) {
            run.parking.interrupt(me, target);
          }
        },
        thread::interrupt);
  }

  /** The run's threads are 1, 2, 3 and so on, whatever the JVM has numbered them. */
  @Replaces(value = Thread.class, isStatic = false)
  public static long getId(Thread thread) {
    return Caller.get(
        (run, me) -> {
          ManagedThread target = run.find(thread);
          return target == null ? 0L : target.id + 1L;
        },
        () -> 0L);
  }

  @Replaces(value = Thread.class, isStatic = false)
  public static long threadId(Thread thread) {
    return getId(thread);
  }

  @Replaces(value = Thread.class, isStatic = false)
  public static boolean isAlive(Thread thread) {
    return Caller.get(
        (run, me) -> {
          ManagedThread target = run.find(thread);
          return target != null && run.parking.isAlive(me, target);
        },
        thread::isAlive);
  }

  @Replaces(value = Thread.class, isStatic = false)
  public static void join(Thread thread) throws InterruptedException {
    join(thread, 0);
  }

  @Replaces(value = Thread.class, isStatic = false)
  public static void join(Thread thread, long millis) throws InterruptedException {
    long nanos = millis == 0 ? Parking.UNTIMED : checkedNanos(millis, 0);
    Caller.act(
        (run, me) -> {
          ManagedThread target = run.find(thread);
          if (target != null) {
            run.parking.join(me, target, nanos);
          }
        },
        () -> thread.join(millis));
  }

  @Replaces(value = Thread.class)
  public static boolean holdsLock(Object monitor) {
    return Caller.get(
        (run, me) -> run.monitors.ownerOf(monitor) == me, () -> Thread.holdsLock(monitor));
  }

  @Replaces(value = Object.class, name = "wait", isStatic = false)
  public static void await(Object monitor) throws InterruptedException {
    awaitNanos(monitor, Parking.UNTIMED);
  }

  @Replaces(value = Object.class, name = "wait", isStatic = false)
  public static void await(Object monitor, long millis) throws InterruptedException {
    await(monitor, millis, 0);
  }

  @Replaces(value = Object.class, name = "wait", isStatic = false)
  public static void await(Object monitor, long millis, int nanos) throws InterruptedException {
    long total = checkedNanos(millis, nanos);
    awaitNanos(monitor, total == 0 ? Parking.UNTIMED : total);
  }

  @Replaces(value = TimeUnit.class, isStatic = false)
  public static void timedWait(TimeUnit unit, Object monitor, long time)
      throws InterruptedException {
    if (time > 0) {
      awaitNanos(monitor, unit.toNanos(time));
    }
  }

  @Replaces(value = Object.class, name = "notify", isStatic = false)
  public static void signal(Object monitor) {
    Caller.act((run, me) -> run.monitors.signal(me, monitor, false), monitor::notify);
  }

  @Replaces(value = Object.class, name = "notifyAll", isStatic = false)
  public static void signalAll(Object monitor) {
    Caller.act((run, me) -> run.monitors.signal(me, monitor, true), monitor::notifyAll);
  }

  /**
   * A model-checking JVM is told that it has one processor, and much code then takes a short cut.
   */
  @Replaces(value = Runtime.class, isStatic = false)
  public static int availableProcessors(Runtime runtime) {
    return Caller.get((run, me) -> processors(runtime), () -> processors(runtime));
  }

  private static int processors(Runtime runtime) {
    return Integer.getInteger(PROCESSORS_PROPERTY, runtime.availableProcessors());
  }

  @Replaces(Math.class)
  public static double random() {
    return Caller.get((run, me) -> me.random().nextDouble(), Math::random);
  }

  @Replaces(System.class)
  public static void exit(int code) {
    refuse("System.exit(" + code + ")");
  }

  @Replaces(value = Runtime.class, isStatic = false)
  public static void exit(Runtime runtime, int code) {
    refuse("Runtime.exit(" + code + ")");
  }

  @Replaces(value = Runtime.class, isStatic = false)
  public static void halt(Runtime runtime, int code) {
    refuse("Runtime.halt(" + code + ")");
  }

  private static void refuse(String call) {
    Caller.act(
        (run, me) -> {
          run.trace.note(me, "calls " + call);
          throw run.fail(
              Failure.EXCEPTION, me.op + " on " + me.name() + " calls " + call, List.of());
        },
        () -> {
          throw new AssertionError("it calls " + call);
        });
  }

  private static void sleepNanos(long nanos) throws InterruptedException {
    Caller.act((run, me) -> run.parking.sleep(me, nanos), () -> Caller.sleepAlone(nanos));
  }

  private static void awaitNanos(Object monitor, long nanos) throws InterruptedException {
    Caller.act((run, me) -> run.monitors.await(me, monitor, nanos), () -> Caller.sleepAlone(nanos));
  }

  private static long checkedNanos(long millis, int nanos) {
    if (millis < 0 || nanos < 0 || nanos > 999_999) {
      throw new IllegalArgumentException("timeout out of range");
    }
    return Math.max(nanosOf(millis), nanosOf(millis) + nanos);
  }

  private static long nanosOf(long millis) {
    return TimeUnit.MILLISECONDS.toNanos(millis);
  }
}
