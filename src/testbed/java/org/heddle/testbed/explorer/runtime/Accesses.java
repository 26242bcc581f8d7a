package org.heddle.testbed.explorer.runtime;

import java.lang.reflect.Array;
import java.util.BitSet;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Reordering;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.heddle.testbed.explorer.instrument.UnsafeAccess;
import org.heddle.testbed.explorer.instrument.UnsafeAccess.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Accesses to memory, as steps of a run. The thread makes each itself, once its hook has returned.
 */
final class Accesses {
  /** Bytes and memory outside the heap are read at any width, so a cell there is a whole word. */
  private static final long WORD = Long.BYTES;

  /** The sites of the current call, if someone has asked for them. */
  @Nullable BitSet places;

  private final Run run;

  Accesses(Run run) {
    this.run = run;
  }

  /** Notes that the thread has got to an access or a call. */
  void visit(ManagedThread me, LinkedSite site) {
    if (run.isTest) {
      me.callStack.visit(site);
    }
    if (site.isShown && !me.callStack.isInTool()) {
      me.site = site.site;
    }
    if (site.decidesTrust) {
      me.isTrusted = site.isTrusted;
      me.isInLockCall = site.isInReentrantLock || (me.isInLockCall && site.isInLocks);
      me.hasSteppedInLock &= me.isInLockCall;
    }
    if (run.phase == Run.Phase.SET_UP) {
      run.limits.hooks++;
      return;
    }
    if (site.covered != run.coverage) {
      LinesReached.visit(site.site);
      if (run.phase == Run.Phase.RACE) {
        run.coverage.add(site);
      }
    }
    if (places != null) {
      places.set(site.index);
    }
  }

  void field(ManagedThread me, Object owner, LinkedSite site) {
    Layout.Field field = site.field(owner);
    if (field != null
        && (field.mode() != Mode.FINAL || site.writes || mayBeUnfinished(me, owner, field))) {
      visit(me, site);
      access(me, owner, field, site.writes);
    }
  }

  void access(ManagedThread me, Object owner, Layout.Field field, boolean writes) {
    Object base = field.isStatic() ? field.declaring() : owner;
    access(me, base, field.offset(), field.type(), writes ? Kind.WRITE : Kind.READ, field.mode());
  }

  void element(ManagedThread me, Object array, int index, LinkedSite site) {
    if (array.getClass().isArray()
        && index >= 0
        && index < Array.getLength(array)
        && !Heap.isImmutable(array)) {
      visit(me, site);
      element(me, array, site.layoutOf(array), index, site.writes, Mode.PLAIN);
    }
  }

  void element(
      ManagedThread me, Object array, Layout layout, int index, boolean writes, Mode mode) {
    long offset = layout.base + index * layout.scale;
    Kind kind = writes ? Kind.WRITE : Kind.READ;
    if (layout.elementType == 'B') {
      raw(me, array, offset, 'B', kind, mode);
    } else {
      access(me, array, offset, layout.elementType, kind, mode);
    }
  }

  void unsafe(ManagedThread me, @Nullable Object base, long offset, LinkedSite site) {
    UnsafeAccess access = site.unsafe();
    visit(me, site);
    Kind kind =
        switch (access.operation()) {
          case GET -> Kind.READ;
          case PUT -> Kind.WRITE;
          default -> Kind.UPDATE;
        };
    raw(me, base, offset, access.type(), kind, access.mode());
  }

  /** An access by its offset. One that spans several cells takes a step for each. */
  void raw(ManagedThread me, @Nullable Object base, long offset, char type, Kind kind, Mode mode) {
    if (base != null && (type == 'L' || !base.getClass().isArray())) {
      access(me, base, offset, type, kind, mode);
    } else if (base == null || !Heap.isImmutable(base)) {
      Layout layout = base == null || base instanceof byte[] ? null : Layout.of(base.getClass());
      long size = layout == null ? WORD : layout.scale;
      long end = offset + widthOf(type);
      for (long at = offset & -size; at < end; at += size) {
        boolean isWhole = at <= offset && end <= at + size;
        int bytes =
            isWhole && layout == null ? ((1 << widthOf(type)) - 1) << (int) (offset - at) : -1;
        Object owner = base == null ? Cell.OFF_HEAP : base;
        Cell cell = begin(me, owner, at, layout == null ? 'J' : layout.elementType, kind);
        if (cell != null) {
          complete(me, cell, kind, mode, isWhole).bytes = bytes;
        }
      }
    }
  }

  /** A CAS, which is a read if it fails. Returns whether it is to fail spuriously. */
  @SuppressWarnings("ReferenceEquality") // As a CAS compares.
  boolean compare(
      ManagedThread me,
      @Nullable Object base,
      long offset,
      long expected,
      @Nullable Object expectedReference,
      LinkedSite site) {
    UnsafeAccess access = site.unsafe();
    visit(me, site);
    run.step(me);
    Reordering stale =
        run.reorderings.memory != null
                && run.logsAccesses
                && base != null
                && isOneCell(base, access.type())
            ? run.reorderings.chooseForCas(
                me,
                run.heap.cell(base, offset, access.type()),
                access.mode(),
                expected,
                expectedReference)
            : null;
    boolean matches =
        stale != null
            ? stale.bits() == expected && stale.reference() == expectedReference
            : access.type() == 'L'
                ? RawMemory.getReference(base, offset) == expectedReference
                : Cell.load(base, offset, access.type()) == expected;
    boolean fails = matches && access.operation() == Operation.WEAK_COMPARE && failsSpuriously(me);
    me.hasStep = true;
    Kind kind = fails ? Kind.CAS_FAILS_SPURIOUSLY : matches ? Kind.CAS_WINS : Kind.CAS_FAILS;
    raw(me, base, offset, access.type(), kind, access.mode());
    me.hasStep = false;
    return fails;
  }

  /** One weak CAS in a run may. A loop that tries again has then changed something, and goes on. */
  private boolean failsSpuriously(ManagedThread me) {
    if (run.phase != Run.Phase.RACE || run.trusts(me)) {
      return false;
    }
    Cell used = run.global(Cell.FAILED_SPURIOUSLY);
    if (run.observe(me, used) != 0 || run.choose(2, Strategy.ChoiceKind.SPURIOUS_FAILURE) == 0) {
      return false;
    }
    run.set(me, Kind.AFFECT, used, 1);
    return true;
  }

  private static boolean isOneCell(Object base, char type) {
    return !base.getClass().isArray()
        || (!(base instanceof byte[])
            && (type == 'L' || Layout.of(base.getClass()).elementType == type));
  }

  private void access(
      ManagedThread me, Object owner, long offset, char type, Kind kind, Mode mode) {
    Cell cell = begin(me, owner, offset, type, kind);
    if (cell != null) {
      Event unused = complete(me, cell, kind, mode, true);
    }
  }

  /** Takes the step. Returns null if the access is not logged. */
  private @Nullable Cell begin(ManagedThread me, Object owner, long offset, char type, Kind kind) {
    if (!run.logsAccesses) {
      run.limits.hooks += run.isTest ? 1 : 0;
      if (kind.writes && run.heap.birthOf(owner) == 0) {
        Heap.keep(run.heap.cell(owner, offset, type));
      }
      return null;
    }
    if (run.fastForward.loop != null
        && kind == Kind.READ
        && run.fastForward.passes(me, owner, offset)) {
      return null;
    }
    run.step(me);
    return run.heap.cell(owner, offset, type);
  }

  /** An access that spans several cells is never out of order, and a CAS has had its choice. */
  private Event complete(ManagedThread me, Cell cell, Kind kind, Mode mode, boolean isWhole) {
    if (kind.writes) {
      Heap.keep(cell);
    }
    if (isWhole && (kind == Kind.READ || kind == Kind.WRITE || kind == Kind.UPDATE)) {
      run.reorderings.choose(me, cell, kind.writes, mode);
    }
    Event event = run.record(me, kind, cell);
    event.mode = mode;
    run.reorderings.apply(event, cell);
    return event;
  }

  /** A final field can be read before it is set, if its constructor lets the object escape. */
  private boolean mayBeUnfinished(ManagedThread me, Object owner, Layout.Field field) {
    return run.logsAccesses
        && !field.isStatic()
        && run.heap.birthOf(owner) > run.objectsOfSetUp
        && Heap.makerOf(owner) != me.index;
  }

  private static int widthOf(char type) {
    return switch (type) {
      case 'J', 'D' -> Long.BYTES;
      case 'I', 'F' -> Integer.BYTES;
      case 'S', 'C' -> Short.BYTES;
      default -> Byte.BYTES;
    };
  }
}
