package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/** The start and the end of threads, and those who wait for an end or ask about it. */
final class Lifecycle {
  private static final long STARTED = 1;
  private static final long ENDED = 2;

  /** Not 0, which code takes for no thread, but alike to it where ids pick a stripe. */
  private static final long ID_OF_SET_UP = 1 << 10;

  private static final long ID = Layout.offsetOf(Thread.class, "tid");
  private static final long SEED = Layout.offsetOf(Thread.class, "threadLocalRandomSeed");
  private static final long PROBE = Layout.offsetOf(Thread.class, "threadLocalRandomProbe");
  private static final long SECOND_SEED =
      Layout.offsetOf(Thread.class, "threadLocalRandomSecondarySeed");

  /** The objects that stand for the set-up and the actors. What a run does to them is undone. */
  private static final List<Thread> REUSED = new ArrayList<>();

  /**
   * The threads that class initializers have started. An initializer runs only once, and every run
   * begins in the state that it left, so each run starts these anew.
   */
  private static final List<Thread> RESIDENTS = new ArrayList<>();

  private final Run run;
  private int ids;
  private int numbers;

  Lifecycle(Run run) {
    this.run = run;
  }

  static Thread reused(int number) {
    while (REUSED.size() <= number) {
      int next = REUSED.size();
      Thread thread = new Thread(null, () -> {}, "T" + next, 0, false);
      thread.setDaemon(false);
      RawMemory.putLong(thread, ID, next == 0 ? ID_OF_SET_UP : next);
      seedRandomNumbers(thread, next);
      REUSED.add(thread);
    }
    return REUSED.get(number);
  }

  static long idOf(Thread thread) {
    return RawMemory.getLong(thread, ID);
  }

  static boolean hasResidents() {
    return !RESIDENTS.isEmpty();
  }

  void addResidents() {
    for (int i = 0; i < RESIDENTS.size(); i++) {
      Thread resident = RESIDENTS.get(i);
      run.add(resident).isBackground = !run.isTest || resident.isDaemon();
    }
  }

  /** Ids go on from the actors', whatever the JVM would have given. */
  long nextId(ManagedThread me) {
    return me.initializers > 0 ? 2 * ID_OF_SET_UP + Initializers.nextThread() : run.actors + ++ids;
  }

  int nextNumber() {
    return numbers++;
  }

  void start(ManagedThread me, Thread thread) {
    if (thread.getClass().getName().endsWith("VirtualThread")) {
      throw run.cannotExplore("the code starts a virtual thread, which the explorer cannot run");
    }
    if (thread.getClass().getName().equals("jdk.internal.misc.InnocuousThread")) {
      thread.start(); // It serves the JVM, as a cleaner's does, and waits for the collector.
      return;
    }
    run.step(me);
    if (hasStarted(me, thread)) {
      throw new IllegalThreadStateException("the thread has been started already");
    }
    ManagedThread started = run.add(thread);
    started.isBackground =
        run.isTest
            ? thread.isDaemon()
            : me.initializers > 0 || thread.getName().contains("commonPool");
    if (run.isTest && isOfForkJoinPool(thread)) {
      started.callStack.markAsWorker();
    }
    if (me.initializers > 0) {
      RESIDENTS.add(thread);
    }
    seedRandomNumbers(thread, started.number);
    run.set(me, Kind.START, lifeOf(thread), STARTED).mode = Mode.RELEASE;
  }

  void begin(ManagedThread me) {
    if (me.index > run.actors && run.logsAccesses) {
      run.record(me, Kind.OBSERVE, lifeOf(me.thread)).mode = Mode.ACQUIRE;
    }
  }

  @SuppressWarnings("DoNotCall") // A carrier is the real thread for it.
  void runStarted(ManagedThread me) {
    try {
      Object unused =
          run.calls.inSight(
              thread -> {
                thread.run();
                return null;
              },
              me.thread);
    } catch (Throwable thrown) {
      throw run.calls.fail(me.name() + (run.isTest ? "" : ", which the scenario started,"), thrown);
    }
    run.step(run.me()); // Another thread may see it alive after all that it has done.
  }

  void end(ManagedThread me) {
    if (me != run.host) {
      run.set(me, Kind.END, lifeOf(me.thread), ENDED).mode = Mode.RELEASE;
    }
  }

  void join(ManagedThread me, Thread thread, long nanos) throws InterruptedException {
    run.step(me);
    ManagedThread target = run.find(thread);
    // With no timeout and no interrupt, all that the order of the two threads decides is who waits.
    boolean isCertain =
        target != null
            && nanos == VirtualClock.NEVER
            && !me.awaitsItsInterrupt()
            && run.observe(me, run.parking.flagOf(me.thread)) == 0;
    if ((lifeSeenBy(me, thread, isCertain) != ENDED && target != null) || target == me) {
      Cell life = lifeOf(thread);
      run.parking.block(me, Blockage.Kind.JOIN, thread, nanos, () -> life.value == ENDED);
      if (lifeSeenBy(me, thread, false) != ENDED) {
        run.parking.throwIfInterrupted(me);
      }
    }
  }

  boolean hasStarted(ManagedThread me, Object thread) {
    return run.find(thread) != null || run.observe(me, lifeOf(thread)) != 0;
  }

  boolean isAlive(ManagedThread me, Thread thread) {
    run.step(me);
    ManagedThread target = run.find(thread);
    return (lifeSeenBy(me, thread, false) != ENDED && target != null) || target == me;
  }

  /** A thread's state changes with any of its steps, so asking for it depends on all of them. */
  Thread.State stateOf(ManagedThread me, Thread thread) {
    boolean isAlive = isAlive(me, thread);
    ManagedThread target = run.find(thread);
    if (target == null || !isAlive) {
      return target == null ? Thread.State.NEW : Thread.State.TERMINATED;
    }
    run.record(me, Kind.OBSERVE_ALL, null);
    Wait wait = target.wait;
    if (wait == null || wait.blockage.kind().spins() || run.scheduler.hasEnded(wait)) {
      return Thread.State.RUNNABLE;
    }
    if (target.isIn(Blockage.Kind.MONITOR)) {
      return Thread.State.BLOCKED;
    }
    return wait.isTimed() ? Thread.State.TIMED_WAITING : Thread.State.WAITING;
  }

  /** The thread that holds what a blocked one waits for, or whose end it waits for. */
  @Nullable ManagedThread awaitedBy(ManagedThread thread) {
    Object blocker = thread.wait == null ? null : thread.wait.blockage.blocker();
    if (blocker != null && thread.isIn(Blockage.Kind.MONITOR)) {
      return run.monitors.ownerOf(blocker);
    }
    if (blocker instanceof AbstractOwnableSynchronizer) {
      long owner = Layout.offsetOf(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
      return run.find(RawMemory.getReference(blocker, owner));
    }
    return thread.isIn(Blockage.Kind.JOIN) ? run.find(blocker) : null;
  }

  /** No other thread runs during a class initializer, so only time can end its wait. */
  void waitInInitializer(Wait wait) {
    if (!wait.isTimed()) {
      throw run.cannotExplore("a class initializer waits for another thread");
    }
    run.clock.now.value = wait.deadline;
  }

  private long lifeSeenBy(ManagedThread me, Thread thread, boolean joinsForCertain) {
    Cell life = lifeOf(thread);
    run.set(me, joinsForCertain ? Kind.JOIN : Kind.OBSERVE, life, life.value).mode = Mode.ACQUIRE;
    return life.value;
  }

  private static boolean isOfForkJoinPool(Thread thread) {
    Class<?> type = thread.getClass();
    while (type != null && !type.getName().endsWith(".ForkJoinWorkerThread")) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  private Cell lifeOf(Object thread) {
    return run.heap.state(thread, Cell.LIFE);
  }

  /** A thread whose probe is not 0 never asks {@code ThreadLocalRandom} for a seed. */
  private static void seedRandomNumbers(Thread thread, int number) {
    long seed = Hooks.mix(number, 1);
    RawMemory.putLong(thread, SEED, seed);
    RawMemory.putInt(thread, PROBE, (number + 1) * 0x9E3779B9);
    RawMemory.putInt(thread, SECOND_SEED, (int) seed | 1);
  }
}
