package org.heddle.testbed.explorer.runtime;

import java.lang.reflect.Array;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/**
 * Array copies and clones. The JVM makes them natively, but not atomically, so here they go one
 * element at a time and another thread can come between.
 */
final class ArrayCopies {

  private ArrayCopies() {}

  @SuppressWarnings({"ReferenceEquality", "SuspiciousSystemArraycopy"}) // It takes any arrays.
  static void arraycopy(
      Run run, @Nullable Object from, int start, @Nullable Object to, int offset, int length) {
    ManagedThread me = run.me();
    if (from == null
        || to == null
        || me.initializers > 0
        || (!run.logsAccesses && run.heap.birthOf(to) > 0)
        || !fits(from, start, length)
        || !fits(to, offset, length)) {
      System.arraycopy(from, start, to, offset, length);
      return;
    }
    System.arraycopy(from, start, to, offset, 0); // It throws if the types do not go together.
    Layout source = Layout.of(from.getClass());
    Layout target = Layout.of(to.getClass());
    Object held = Array.newInstance(from.getClass().getComponentType(), 1);
    boolean backwards = from == to && start < offset;
    for (int done = 0; done < length; done++) {
      int i = backwards ? length - 1 - done : done;
      if (!Heap.isImmutable(from)) {
        run.accesses.element(me, from, source, start + i, false, Mode.PLAIN);
      }
      System.arraycopy(from, start + i, held, 0, 1);
      run.accesses.element(me, to, target, offset + i, true, Mode.PLAIN);
      System.arraycopy(held, 0, to, offset + i, 1);
    }
  }

  /**
   * Empties a copy that the JVM has just made, and fills it once more, with a step for each read.
   * Nobody else can reach it yet.
   */
  @SuppressWarnings("SuspiciousSystemArraycopy") // Both are arrays of one class.
  static void cloned(Run run, ManagedThread me, Object original, Object copy) {
    run.heap.add(me.index, copy);
    if (!run.logsAccesses || Heap.isImmutable(original)) {
      return;
    }
    Layout layout = Layout.of(copy.getClass());
    if (layout.type.isArray()) {
      int length = Array.getLength(copy);
      Object held = Array.newInstance(layout.type.getComponentType(), length);
      System.arraycopy(held, 0, copy, 0, length);
      for (int i = 0; i < length; i++) {
        run.accesses.element(me, original, layout, i, false, Mode.PLAIN);
        System.arraycopy(original, i, held, i, 1);
        me.hasStep = true;
        run.accesses.element(me, copy, layout, i, true, Mode.PLAIN);
        System.arraycopy(held, i, copy, i, 1);
      }
    }
    for (Class<?> type = layout.type; type != null; type = type.getSuperclass()) {
      for (Layout.Field field : Layout.of(type).fields) {
        if (!field.isStatic() && field.mode() != Mode.FINAL) {
          run.accesses.raw(me, original, field.offset(), field.type(), Kind.READ, Mode.PLAIN);
          Cell cell = run.heap.cell(original, field.offset(), field.type());
          long bits = cell.bits();
          Object reference = cell.reference();
          Cell.store(copy, field.offset(), field.type(), 0, null);
          me.hasStep = true;
          run.accesses.raw(me, copy, field.offset(), field.type(), Kind.WRITE, Mode.PLAIN);
          Cell.store(copy, field.offset(), field.type(), bits, reference);
        }
      }
    }
  }

  static void copyMemory(
      Run run, @Nullable Object from, long start, @Nullable Object to, long offset, long bytes) {
    for (long done = 0; done < bytes; done++) {
      long i = start < offset ? bytes - 1 - done : done;
      touch(run, from, start + i, Kind.READ);
      setMemory(run, to, offset + i, 1, RawMemory.getByte(from, start + i));
    }
  }

  static void setMemory(Run run, @Nullable Object base, long offset, long bytes, byte value) {
    for (long i = 0; i < bytes; i++) {
      touch(run, base, offset + i, Kind.WRITE);
      RawMemory.putByte(base, offset + i, value);
    }
  }

  private static void touch(Run run, @Nullable Object base, long offset, Kind kind) {
    ManagedThread me = run.me();
    if (me.initializers == 0 && (base != null || run.logsAccesses)) {
      run.accesses.raw(me, base, offset, 'B', kind, Mode.PLAIN);
    }
  }

  private static boolean fits(Object array, int start, int length) {
    return array.getClass().isArray()
        && start >= 0
        && length >= 0
        && length <= Array.getLength(array) - start;
  }
}
