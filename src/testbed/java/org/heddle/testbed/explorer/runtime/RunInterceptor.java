package org.heddle.testbed.explorer.runtime;

import java.util.Objects;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.Interceptor;
import org.heddle.testbed.explorer.instrument.Region;
import org.jspecify.annotations.Nullable;

/**
 * Passes each hook on to the part of the current run that it is for. A class initializer takes no
 * steps and is not undone, so during one most are dropped.
 */
final class RunInterceptor implements Interceptor {
  private static final Object NO_SUCH_VALUE = new Object();
  private static final Region[] REGIONS = Region.values();
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  @SuppressWarnings("NullAway.Init") // No hook is called outside a run.
  Run run;

  private int randomBytesOfInitializers;

  /** The caller, or null if what it does is no part of the run. */
  private @Nullable ManagedThread stepper() {
    return run.running.initializers > 0 ? null : run.me();
  }

  private ManagedThread me() {
    return run.me();
  }

  @Override
  public void field(@Nullable Object owner, int site) {
    ManagedThread me = stepper();
    if (me != null && owner != null) {
      run.accesses.field(me, owner, LinkedSite.of(site));
    }
  }

  @Override
  public void element(@Nullable Object array, int index, int site) {
    ManagedThread me = stepper();
    if (me != null && array != null) {
      run.accesses.element(me, array, index, LinkedSite.of(site));
    }
  }

  @Override
  public void unsafe(@Nullable Object base, long offset, int site) {
    ManagedThread me = stepper();
    if (me != null) {
      run.accesses.unsafe(me, base, offset, LinkedSite.of(site));
    }
  }

  @Override
  public long compare(@Nullable Object base, long offset, long expected, int site) {
    ManagedThread me = stepper();
    boolean fails =
        me != null && run.accesses.compare(me, base, offset, expected, null, LinkedSite.of(site));
    return fails ? expected ^ 1 : expected;
  }

  @Override
  public @Nullable Object compareReference(
      @Nullable Object base, long offset, @Nullable Object expected, int site) {
    ManagedThread me = stepper();
    boolean fails =
        me != null && run.accesses.compare(me, base, offset, 0, expected, LinkedSite.of(site));
    return fails ? NO_SUCH_VALUE : expected;
  }

  @Override
  public void fieldHandle(Object handle) {
    ManagedThread me = stepper();
    if (me != null) {
      me.fieldHandle = handle;
      FieldHandles.use(run, me, handle, null);
    }
  }

  @Override
  public void handleTarget(@Nullable Object owner) {
    ManagedThread me = stepper();
    if (me != null && me.fieldHandle != null && owner != null) {
      FieldHandles.use(run, me, me.fieldHandle, owner);
    }
  }

  @Override
  public void allocated(Object object) {
    if (run.running.initializers == 0) {
      run.heap.add(run.running.index, object);
      if (run.reorderings.memory != null && object.getClass().isHidden()) {
        constructed(object); // A lambda's constructor has no hook, and does nothing else.
      }
    }
  }

  @Override
  public void constructed(Object object) {
    run.reorderings.freeze(object);
  }

  @Override
  public void allocatedArrays(Object array) {
    allocated(array);
    for (int i = 0; array instanceof Object[] rows && i < rows.length && rows[i] != null; i++) {
      allocatedArrays(rows[i]);
    }
  }

  @Override
  public void cloned(Object original, @Nullable Object copy) {
    ManagedThread me = stepper();
    // A clone method of the class's own may return anything, but none that the run has not met.
    if (me != null
        && copy != null
        && copy.getClass() == original.getClass()
        && Heap.isUntouched(copy)) {
      ArrayCopies.cloned(run, me, original, copy);
    }
  }

  @Override
  public void immutable(@Nullable Object array) {
    if (array != null) {
      Heap.markImmutable(array);
    }
  }

  @Override
  public void call(int number) {
    ManagedThread me = stepper();
    if (me == null) {
      return;
    }
    LinkedSite site = LinkedSite.of(number);
    run.accesses.visit(me, site);
    if (me.pausePoint != null
        && run.phase == Run.Phase.STAGE
        && site.target().equals(me.pausePoint)) {
      run.record(me, Event.Kind.PAUSE, null).subject = me.pausePoint;
      run.awaitRace(me);
    }
  }

  @Override
  public @Nullable Object loop(@Nullable Object state, long locals, int site) {
    ManagedThread me = me();
    run.limits.afterRound(me);
    if (me.initializers > 0) {
      return null;
    }
    if (state instanceof Loop loop) {
      loop.nextRound(locals);
      return loop;
    }
    return new Loop(run, me, LinkedSite.of(site).site, locals);
  }

  @Override
  public void lock(@Nullable Object monitor, int site) {
    Objects.requireNonNull(monitor, "cannot synchronize on null");
    ManagedThread me = stepper();
    if (me != null) {
      run.accesses.visit(me, LinkedSite.of(site));
      run.monitors.enter(me, monitor);
    }
  }

  @Override
  public void unlock(Object monitor, int site) {
    ManagedThread me = run.isStopped() ? null : stepper();
    if (me != null) {
      run.accesses.visit(me, LinkedSite.of(site));
      run.monitors.exit(me, monitor);
    }
  }

  @Override
  public void unseen(int site) {
    ManagedThread me = stepper();
    if (me == null) {
      return;
    }
    LinkedSite entry = LinkedSite.of(site);
    run.gaps++;
    if (run.isTest && Coverage.isNativeOfJdk(entry.site)) {
      // A test may use files. Any two calls that leave the JVM may be about the same one.
      run.step(me);
      Cell outside = run.global(Cell.OUTSIDE_WORLD);
      run.set(me, Event.Kind.AFFECT, outside, outside.value + 1).mode = Mode.VOLATILE;
      run.coverage.addNativeCall(entry);
    } else {
      run.coverage.addUnseen(entry.site, run.phase == Run.Phase.RACE);
    }
  }

  @Override
  public void initializing(int change) {
    if (change >= 0) {
      Initializers.noteBegun();
    }
    run.running.initializers += change;
  }

  @Override
  public void enterRegion(@Nullable Object receiver, int kind) {
    run.running.initializers += REGIONS[kind] == Region.ONCE ? 1 : 0;
    if (run.isTest) {
      run.running.callStack.enter(REGIONS[kind], receiver);
    }
  }

  @Override
  public void exitRegion(int kind) {
    run.running.initializers -= REGIONS[kind] == Region.ONCE ? 1 : 0;
    if (run.isTest) {
      run.running.callStack.exit(REGIONS[kind]);
    }
  }

  @Override
  public void randomBytes(Object generator, byte[] bytes) {
    ManagedThread me = stepper();
    byte[] drawn = new byte[bytes.length];
    for (int i = 0; i < drawn.length; i++) {
      long seed =
          me == null
              ? Hooks.mix(-1, randomBytesOfInitializers++)
              : Hooks.mix(Hooks.mix(me.index, 1), me.randomBytes++);
      drawn[i] = (byte) (Hooks.mix(seed, 1) >>> Integer.SIZE);
    }
    arraycopy(drawn, 0, bytes, 0, bytes.length);
  }

  @Override
  public void arraycopy(
      @Nullable Object from, int start, @Nullable Object to, int offset, int length) {
    if (stepper() == null) {
      System.arraycopy(from, start, to, offset, length);
    } else {
      ArrayCopies.arraycopy(run, from, start, to, offset, length);
    }
  }

  @Override
  public void copyMemory(
      Object unsafe,
      @Nullable Object from,
      long start,
      @Nullable Object to,
      long offset,
      long bytes) {
    ArrayCopies.copyMemory(run, from, start, to, offset, bytes);
  }

  @Override
  public void setMemory(Object unsafe, @Nullable Object base, long offset, long bytes, byte value) {
    ArrayCopies.setMemory(run, base, offset, bytes, value);
  }

  @Override
  public void acquireFence(Object unsafe) {
    fence(Mode.ACQUIRE);
  }

  @Override
  public void releaseFence(Object unsafe) {
    fence(Mode.RELEASE);
  }

  @Override
  public void fullFence(Object unsafe) {
    fence(Mode.VOLATILE);
  }

  private void fence(Mode mode) {
    ManagedThread me = stepper();
    if (me != null) {
      run.reorderings.fence(me, mode);
    }
  }

  @Override
  public long nanoTime() {
    return run.clock.read(me());
  }

  @Override
  public long currentTimeMillis() {
    return nanoTime() / NANOS_PER_MILLI;
  }

  @Override
  public long nanosSince(long epochSecond) {
    return nanoTime() - epochSecond * NANOS_PER_SECOND;
  }

  @Override
  public void await(Object monitor) throws InterruptedException {
    await(monitor, 0, 0);
  }

  @Override
  public void await(Object monitor, long millis) throws InterruptedException {
    await(monitor, millis, 0);
  }

  @Override
  public void await(Object monitor, long millis, int nanos) throws InterruptedException {
    run.monitors.await(me(), Objects.requireNonNull(monitor), Parking.timeoutOf(millis, nanos));
  }

  @Override
  public void signal(Object monitor) {
    run.monitors.signal(me(), Objects.requireNonNull(monitor), false);
  }

  @Override
  public void signalAll(Object monitor) {
    run.monitors.signal(me(), Objects.requireNonNull(monitor), true);
  }

  @Override
  public boolean holdsLock(Object monitor) {
    return stepper() == null || run.monitors.ownerOf(Objects.requireNonNull(monitor)) == me();
  }

  @Override
  public void park(Object unsafe, boolean absolute, long time) {
    run.parking.park(me(), absolute, time);
  }

  @Override
  public void unpark(Object unsafe, @Nullable Object thread) {
    if (thread != null) {
      run.parking.unpark(me(), thread);
    }
  }

  @Override
  public void sleep(long millis) throws InterruptedException {
    sleepNanos(Parking.nanosOf(millis, 0));
  }

  @Override
  public void sleepNanos(long nanos) throws InterruptedException {
    run.parking.sleep(me(), nanos);
  }

  @Override
  public @Nullable Object awaitCollection(Object queue) throws InterruptedException {
    return awaitCollection(queue, 0);
  }

  @Override
  public @Nullable Object awaitCollection(Object queue, long millis) throws InterruptedException {
    sleepNanos(Parking.timeoutOf(millis, 0));
    return null;
  }

  @Override
  public Thread currentThread() {
    return run.running.thread;
  }

  @Override
  public void start(Thread thread) {
    run.lifecycle.start(me(), thread);
  }

  @Override
  public void join(Thread thread, long millis) throws InterruptedException {
    join(thread, millis, 0);
  }

  @Override
  public void join(Thread thread, long millis, int nanos) throws InterruptedException {
    run.lifecycle.join(me(), thread, Parking.timeoutOf(millis, nanos));
  }

  @Override
  public boolean isAlive(Thread thread) {
    return run.lifecycle.isAlive(me(), thread);
  }

  @Override
  public Thread.State stateOf(Thread thread) {
    return run.lifecycle.stateOf(me(), thread);
  }

  @Override
  public void interrupt(Thread thread) {
    run.parking.interrupt(me(), thread);
  }

  @Override
  public boolean isInterrupted(Thread thread) {
    return run.parking.isInterrupted(me(), thread, false);
  }

  @Override
  public boolean interrupted() {
    return run.parking.isInterrupted(me(), me().thread, true);
  }

  @Override
  public long nextThreadId() {
    return run.lifecycle.nextId(me());
  }

  @Override
  public int nextThreadNumber() {
    return run.lifecycle.nextNumber();
  }

  @Override
  public void exit(Object runtime, int code) {
    String what = "calls System.exit(" + code + ")";
    if (run.isTest) {
      String why = run.running.name() + " " + what + ", which would end the JVM";
      throw run.calls.breakDown(new CannotExploreException(why, Evidence.stackOf(new Throwable())));
    }
    if (run.phase == Run.Phase.SET_UP) {
      throw new AssertionError("it " + what);
    }
    throw run.calls.fail(Failure.EXCEPTION, run.calls.describe() + " " + what);
  }
}
