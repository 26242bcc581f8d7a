package org.heddle.testbed.explorer.runtime;

import java.util.List;
import java.util.Objects;
import org.jetbrains.kotlinx.lincheck.runner.ExecutionScenarioRunner;
import org.jetbrains.kotlinx.lincheck.strategy.managed.BaseObjectTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategy;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategySettings;
import org.jetbrains.kotlinx.lincheck.strategy.managed.MemoryTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.MonitorTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ObjectTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ParkingTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.ModelCheckingMonitorTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.ModelCheckingParkingTracker;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jetbrains.lincheck.util.LincheckAnalysisAbortedError;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.ThreadDescriptor;

/**
 * A Lincheck strategy that leaves every decision to a {@link Run}. This half connects threads,
 * monitors and parking; {@link MemoryBridge} adds accesses, calls and loops.
 *
 * <p>The classes extended and called here are internal to Lincheck, so its version is pinned.
 */
abstract class Bridge extends ManagedStrategy implements Turns {
  /** A run that takes this long is stuck in code that is not instrumented. */
  static final long RUN_TIMEOUT_MILLIS = 60_000;

  private final ObjectTracker objects = new BaseObjectTracker(false);
  private final MonitorTracker monitors = new ModelCheckingMonitorTracker();
  private final ParkingTracker parking = new ModelCheckingParkingTracker(false);
  private @Nullable Run current;

  /** The thread that follows one that has just finished. */
  private int successor;

  /** Something that the thread with the turn does to the run. */
  @FunctionalInterface
  interface Event {
    void happen(Run run, ManagedThread me) throws InterruptedException;
  }

  Bridge(ExecutionScenarioRunner runner) {
    super(runner, settings(), false, LincheckInstrumentation.INSTANCE.getContext());
  }

  private static ManagedStrategySettings settings() {
    int never = Integer.MAX_VALUE; // A Run watches loops itself.
    return new ManagedStrategySettings(
        RUN_TIMEOUT_MILLIS, never, never, never, false, true, false, List.of());
  }

  void begin(Run run) {
    current = run;
  }

  Run run() {
    return Objects.requireNonNull(current);
  }

  /** Passes an event to the run, with instrumentation off. */
  final void deliver(ThreadDescriptor thread, int site, Event event) {
    thread.enterIgnoredSection();
    try {
      Run run = run();
      ManagedThread me = run.me();
      if (site != ManagedThread.NO_SITE) {
        run.visit(me, site);
      }
      event.happen(run, me);
    } catch (InterruptedException e) {
      Bridge.<RuntimeException>rethrow(e);
    } finally {
      thread.leaveIgnoredSection();
    }
  }

  @Override
  public void handOver(int from, int to) {
    getThreadScheduler().scheduleThread(to);
    getThreadScheduler().awaitTurn(from);
  }

  @Override
  public Error abort() {
    getThreadScheduler().abortAllThreads();
    throw new LincheckAnalysisAbortedError();
  }

  @Override
  protected boolean shouldSwitch() {
    return false;
  }

  @Override
  protected int chooseThread(int finished) {
    return finished < 0 ? run().start() : successor;
  }

  @Override
  public int registerThread(Thread thread, ThreadDescriptor descriptor) {
    run().addThread(thread);
    return super.registerThread(thread, descriptor);
  }

  @Override
  public void onThreadFinish(int id) {
    ThreadDescriptor thread = ThreadDescriptor.getCurrentThreadDescriptor();
    deliver(thread, ManagedThread.NO_SITE, (run, me) -> successor = run.finish(me));
    super.onThreadFinish(id);
  }

  /** Stock Lincheck only logs what a thread of the scenario's own making throws. */
  @Override
  public void afterThreadRunException(ThreadDescriptor thread, Throwable thrown) {
    try {
      deliver(
          thread,
          ManagedThread.NO_SITE,
          (run, me) -> {
            throw run.fail(me.name() + ", which the scenario started,", thrown);
          });
    } catch (LincheckAnalysisAbortedError aborted) {
      super.afterThreadRunException(thread, aborted);
    }
  }

  @Override
  public void beforeLock(ThreadDescriptor thread, int site) {
    deliver(thread, site, (run, me) -> {});
  }

  @Override
  public void lock(ThreadDescriptor thread, Object monitor) {
    deliver(thread, ManagedThread.NO_SITE, (run, me) -> run.monitors.enter(me, monitor));
  }

  @Override
  public void unlock(ThreadDescriptor thread, int site, Object monitor) {
    // The handler of a synchronized block covers its own exit, so throwing here would never end.
    if (!run().isStopped()) {
      deliver(thread, site, (run, me) -> run.monitors.exit(me, monitor));
    }
  }

  // What follows is reached only where one of the JDK's classes goes round VirtualCalls.

  @Override
  public void onThreadJoin(ThreadDescriptor thread, @Nullable Thread joined, boolean timed) {
    deliver(
        thread,
        ManagedThread.NO_SITE,
        (run, me) -> {
          ManagedThread target = run.find(joined);
          if (target != null) {
            run.parking.join(me, target, timed ? 1 : Parking.UNTIMED);
          }
        });
  }

  @Override
  public void beforePark(ThreadDescriptor thread, int site) {}

  @Override
  public void park(ThreadDescriptor thread, int site) {
    deliver(thread, site, (run, me) -> run.parking.park(me, null, Parking.UNTIMED));
  }

  @Override
  public void unpark(ThreadDescriptor thread, int site, Thread target) {
    deliver(thread, site, (run, me) -> run.parking.unpark(me, target));
  }

  @Override
  public void beforeWait(ThreadDescriptor thread, int site) {
    deliver(thread, site, (run, me) -> {});
  }

  @Override
  public void wait(ThreadDescriptor thread, Object monitor, boolean timed) {
    long nanos = timed ? 1 : Parking.UNTIMED;
    deliver(thread, ManagedThread.NO_SITE, (run, me) -> run.monitors.await(me, monitor, nanos));
  }

  @Override
  public void notify(ThreadDescriptor thread, int site, Object monitor, boolean all) {
    deliver(thread, site, (run, me) -> run.monitors.signal(me, monitor, all));
  }

  // Lincheck requires these, but nothing that would fill them is passed on to it.

  @Override
  protected ObjectTracker getObjectTracker() {
    return objects;
  }

  @Override
  protected @Nullable MemoryTracker getMemoryTracker() {
    return null;
  }

  @Override
  protected MonitorTracker getMonitorTracker() {
    return monitors;
  }

  @Override
  protected ParkingTracker getParkingTracker() {
    return parking;
  }

  @SuppressWarnings("unchecked") // The hook stands in for a call that declares the exception.
  private static <X extends Throwable> void rethrow(Throwable thrown) throws X {
    throw (X) thrown;
  }
}
