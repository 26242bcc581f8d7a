package org.heddle.testbed.explorer.runtime;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import org.heddle.testbed.explorer.runtime.Callee.Treatment;
import org.jetbrains.kotlinx.lincheck.runner.ExecutionScenarioRunner;
import org.jetbrains.lincheck.descriptors.FieldDescriptor;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.Injections;
import sun.nio.ch.lincheck.ResultInterceptor;
import sun.nio.ch.lincheck.ThreadDescriptor;

/** Turns the accesses, calls and loops that Lincheck reports into steps of a {@link Run}. */
final class MemoryBridge extends Bridge {
  private static final ById<Field> FIELDS = new ById<>(MemoryBridge::learnField);
  private static int searches;

  private final Set<String> calledInRace = new HashSet<>();
  private final IdentityHashMap<Field, Boolean> keptStatics = new IdentityHashMap<>();
  private final Set<String> created = new HashSet<>();

  /** The access that the running thread is making. No other thread runs until it has returned. */
  private @Nullable AtomicAccess inFlight;

  private Mode inFlightMode = Mode.VOLATILE;

  /** What Lincheck says of a field, which it would look up anew at every access. */
  private record Field(
      String className, String name, boolean isFinal, boolean isStatic, Mode mode) {}

  MemoryBridge(ExecutionScenarioRunner runner) {
    super(runner);
  }

  void beginSearch() {
    searches++;
    calledInRace.clear();
  }

  /** Whether this search has seen a call of the method during a race. */
  boolean hasCalled(String method) {
    return calledInRace.contains(method);
  }

  @Override
  public void beforeReadField(
      ThreadDescriptor thread,
      int site,
      @Nullable Object owner,
      int id,
      @Nullable ResultInterceptor unused) {
    deliver(thread, site, (run, me) -> accessField(run, me, owner, field(id), false));
  }

  @Override
  public void afterReadField(
      ThreadDescriptor thread, int site, @Nullable Object owner, int id, @Nullable Object value) {
    deliver(
        thread,
        site,
        (run, me) -> {
          Field field = field(id);
          if (!field.isFinal()) {
            run.trace.read(me, locationOf(owner, field), value);
          } else if (!(value instanceof VarHandle)) {
            keepForNextRun(owner, field);
          }
        });
  }

  @Override
  public void beforeWriteField(
      ThreadDescriptor thread, int site, @Nullable Object owner, @Nullable Object value, int id) {
    deliver(
        thread,
        site,
        (run, me) -> {
          if (accessField(run, me, owner, field(id), true)) {
            run.trace.write(me, locationOf(owner, field(id)), value);
          }
        });
  }

  @Override
  public void beforeReadArrayElement(
      ThreadDescriptor thread,
      int site,
      @Nullable Object array,
      int index,
      @Nullable ResultInterceptor unused) {
    if (array != null) {
      deliver(thread, site, (run, me) -> accessElement(run, me, array, index, false));
    }
  }

  @Override
  public void afterReadArrayElement(
      ThreadDescriptor thread,
      int site,
      @Nullable Object array,
      int index,
      @Nullable Object value) {
    if (array != null) {
      deliver(thread, site, (run, me) -> run.trace.read(me, new Location(array, index), value));
    }
  }

  @Override
  public void beforeWriteArrayElement(
      ThreadDescriptor thread,
      int site,
      @Nullable Object array,
      int index,
      @Nullable Object value) {
    if (array == null) {
      return;
    }
    deliver(
        thread,
        ManagedThread.NO_SITE,
        (run, me) -> {
          if (!CoverageProbes.record(array, index, run.phase() == Run.Phase.RACE)) {
            run.visit(me, site);
            accessElement(run, me, array, index, true);
            run.trace.write(me, new Location(array, index), value);
          }
        });
  }

  @Override
  public void onMethodCall(
      ThreadDescriptor thread,
      int site,
      int id,
      @Nullable Object receiver,
      @Nullable Object[] parameters,
      @Nullable ResultInterceptor interceptor) {
    deliver(thread, site, (run, me) -> call(run, me, Callee.of(id), receiver, parameters));
    switch (treatment(thread, id, receiver)) {
      case LINCHECK -> super.onMethodCall(thread, site, id, receiver, parameters, interceptor);
      case VIRTUAL ->
          Callee.of(id).divert(receiver, parameters, Objects.requireNonNull(interceptor));
      case ATOMIC, BULK -> thread.enterIgnoredSection();
      default -> {}
    }
  }

  @Override
  public void onMethodCallReturn(
      ThreadDescriptor thread,
      int id,
      @Nullable Object receiver,
      @Nullable Object[] parameters,
      @Nullable Object result,
      @Nullable ResultInterceptor interceptor) {
    switch (treatment(thread, id, receiver)) {
      case LINCHECK ->
          super.onMethodCallReturn(thread, id, receiver, parameters, result, interceptor);
      case ATOMIC -> {
        finishAtomic(result == Injections.VOID_RESULT ? Void.TYPE : result);
        thread.leaveIgnoredSection();
      }
      case BULK -> thread.leaveIgnoredSection();
      default -> {}
    }
  }

  @Override
  public void onMethodCallException(
      ThreadDescriptor thread,
      int id,
      @Nullable Object receiver,
      @Nullable Object[] parameters,
      Throwable thrown,
      @Nullable ResultInterceptor interceptor) {
    switch (treatment(thread, id, receiver)) {
      case LINCHECK ->
          super.onMethodCallException(thread, id, receiver, parameters, thrown, interceptor);
      case ATOMIC, BULK -> thread.leaveIgnoredSection();
      default -> {}
    }
  }

  @Override
  public void onLoopIteration(ThreadDescriptor thread, int site, int loop) {
    deliver(thread, ManagedThread.NO_SITE, Run::loop);
  }

  @Override
  public void onIrreducibleLoopIteration(ThreadDescriptor thread, int site, int loop) {
    onLoopIteration(thread, site, loop);
  }

  @Override
  public void beforeNewObjectCreation(ThreadDescriptor thread, String type) {
    deliver(
        thread,
        ManagedThread.NO_SITE,
        (run, me) -> {
          if (created.add(type)) {
            super.beforeNewObjectCreation(thread, type);
          }
        });
  }

  @Override
  public void onAwaitLoopPath(ThreadDescriptor thread, int site, int loop) {}

  @Override
  public void afterLoopExit(
      ThreadDescriptor thread, int site, int loop, @Nullable Throwable thrown, boolean reachable) {}

  @Override
  public void afterObjectConstructor(ThreadDescriptor thread, Object object, String type) {}

  @Override
  public void afterInvokeDynamicObjectCreation(ThreadDescriptor thread, Object object) {}

  private void call(
      Run run,
      ManagedThread me,
      Callee callee,
      @Nullable Object receiver,
      @Nullable Object[] parameters) {
    if (run.phase() == Run.Phase.RACE) {
      if (callee.lastSearch != searches) {
        callee.lastSearch = searches;
        calledInRace.add(callee.label);
      }
    } else if (callee.label.equals(me.pausePoint)) {
      run.trace.pauses(me, callee.label);
      run.awaitRace(me);
    }
    Treatment treatment = callee.treatment(receiver);
    if (treatment == Treatment.BULK) {
      run.step(me);
      accessArrays(run, me, receiver, parameters);
    } else if (receiver != null && treatment == Treatment.OPAQUE) {
      run.step(me);
      run.touch(me, new Location(receiver, Location.WHOLE), true);
    } else if (receiver != null && treatment == Treatment.ATOMIC) {
      run.step(me);
      inFlight = AtomicAccess.of(receiver, callee.name, callee.accessKind, parameters);
      inFlightMode = receiver instanceof VarHandle ? callee.mode : Mode.VOLATILE;
      if (inFlight != null) {
        keepForNextRun(inFlight.location());
      }
    }
  }

  /** The first array of a copy is its source, and a second one is its target. */
  private static void accessArrays(
      Run run, ManagedThread me, @Nullable Object receiver, @Nullable Object[] parameters) {
    if (receiver != null) {
      run.access(me, new Location(receiver, Location.WHOLE), false);
    }
    for (int i = 0; i < parameters.length; i++) {
      Object parameter = parameters[i];
      if (parameter != null && parameter.getClass().isArray()) {
        run.access(me, new Location(parameter, Location.WHOLE), i > 0);
      }
    }
  }

  private void finishAtomic(@Nullable Object result) {
    AtomicAccess access = inFlight;
    Run run = run();
    if (access != null && !run.isStopped()) {
      run.access(run.me(), access.location(), access.changed(result));
      run.dataRaces.access(
          run.me(),
          access.location(),
          inFlightMode,
          access.kind() != AtomicAccess.Kind.WRITE,
          access.wrote(result));
      run.trace.atomic(run.me(), access, result);
    }
  }

  /** Returns whether the access is a step. One to a final field is not. */
  private boolean accessField(
      Run run, ManagedThread me, @Nullable Object owner, Field field, boolean writes) {
    if (field.isFinal() || (owner == null && !field.isStatic())) {
      return false;
    }
    keepForNextRun(owner, field);
    run.step(me);
    Location location = locationOf(owner, field);
    run.access(me, location, writes);
    run.dataRaces.readOrWrite(me, location, field.mode(), writes);
    return true;
  }

  private void accessElement(Run run, ManagedThread me, Object array, int index, boolean writes) {
    Location element = new Location(array, index);
    keepForNextRun(element);
    run.step(me);
    run.access(me, element, writes);
    run.dataRaces.readOrWrite(me, element, Mode.PLAIN, writes);
  }

  /** Lincheck puts back what can be reached from static fields, so that every run starts alike. */
  private void keepForNextRun(@Nullable Object owner, Field field) {
    // It looks a static field up by reflection each time that it is told of it, but once is enough.
    if (owner != null || keptStatics.put(field, true) == null) {
      getMemorySnapshot().trackField(owner, field.className(), field.name());
    }
  }

  private void keepForNextRun(Location location) {
    Object owner = location.owner;
    if (location.part instanceof Integer index && owner.getClass().isArray()) {
      // Lincheck reads the element with Unsafe, before the JVM has checked the index.
      if (index >= 0 && index < Array.getLength(owner)) {
        getMemorySnapshot().trackArrayCell(owner, index);
      }
    } else if (location.part instanceof String name
        && owner != Location.STATICS
        && !(owner instanceof Thread)) {
      getMemorySnapshot().trackField(owner, owner.getClass(), name);
    }
  }

  private static Treatment treatment(ThreadDescriptor thread, int id, @Nullable Object receiver) {
    thread.enterIgnoredSection();
    try {
      return Callee.of(id).treatment(receiver);
    } finally {
      thread.leaveIgnoredSection();
    }
  }

  private static Location locationOf(@Nullable Object owner, Field field) {
    return new Location(owner == null ? Location.STATICS : owner, field.name());
  }

  private static Field learnField(int id) {
    FieldDescriptor field = LincheckInstrumentation.INSTANCE.getContext().getFieldPool().get(id);
    if (field.isStatic()) {
      // This runs the class's initializer now, where its accesses are not steps of the first run.
      LincheckInstrumentation.INSTANCE.ensureClassHierarchyIsTransformed(field.getClassName());
    }
    return new Field(
        field.getClassName(),
        field.getFieldName(),
        field.isFinal(),
        field.isStatic(),
        field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN);
  }

  private static Field field(int id) {
    return FIELDS.get(id);
  }
}
