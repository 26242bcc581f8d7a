package org.heddle.testbed.explorer.runtime;

import java.util.List;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Reordering;
import org.jspecify.annotations.Nullable;

/**
 * Puts accesses out of order, where the run's {@link WeakMemory} allows it. The real heap has the
 * last write in each variable's order. For an access that comes earlier, it is given the older
 * value until the thread's next hook.
 */
@SuppressWarnings("ReferenceEquality") // As a CAS compares.
final class Reorderings {
  /** Null if the run is sequentially consistent. */
  final @Nullable WeakMemory memory;

  /** How many the run has had. */
  int count;

  private final Run run;
  private final @Nullable FinalFields finalFields;
  private @Nullable Reordering chosen;

  // The cell that has an older value for the moment, and its real one.
  private @Nullable Cell lent;
  private long bits;
  private @Nullable Object reference;

  Reorderings(Run run, @Nullable WeakMemory memory) {
    this.run = run;
    this.memory = memory;
    finalFields = memory == null ? null : new FinalFields(run.log);
  }

  void freeze(Object object) {
    if (finalFields != null && run.phase == Run.Phase.RACE) {
      finalFields.freeze(object);
    }
  }

  /** Chooses the place of the access that is about to be recorded. */
  void choose(ManagedThread me, Cell cell, boolean writes, Mode mode) {
    // A write to a word of bytes would take its neighbours with it.
    if (memory != null && !(writes && cell.isWord())) {
      List<Reordering> options = optionsFor(me, cell, mode);
      chooseAmong(
          writes && !options.isEmpty()
              ? options.stream().filter(Reordering::admitsWrite).toList()
              : options);
    }
  }

  /** The same for a CAS, which writes only if it finds what it expects. Returns the choice. */
  @Nullable Reordering chooseForCas(
      ManagedThread me, Cell cell, Mode mode, long expected, @Nullable Object expectedReference) {
    chooseAmong(
        optionsFor(me, cell, mode).stream()
            .filter(
                each ->
                    each.admitsWrite()
                        || each.bits() != expected
                        || each.reference() != expectedReference)
            .toList());
    return chosen;
  }

  /** Has the access, which has just been recorded, find the value that was chosen for it. */
  void apply(Event access, Cell cell) {
    Reordering reordering = chosen;
    if (reordering != null) {
      chosen = null;
      lent = cell;
      bits = access.before;
      reference = access.referenceBefore;
      access.reordering = reordering;
      access.before = access.after = reordering.bits();
      access.referenceBefore = access.referenceAfter = reordering.reference();
      cell.store(reordering.bits(), reordering.reference());
    }
  }

  boolean hasLent() {
    return lent != null;
  }

  /** Puts the real value back. */
  void restore() {
    if (lent != null) {
      lent.store(bits, reference);
      lent = null;
    }
  }

  /** It is no step of its own: it orders the same accesses, wherever it comes between them. */
  void fence(ManagedThread me, Mode mode) {
    if (run.phase == Run.Phase.RACE && run.logsAccesses && !me.isTrusted) {
      run.record(me, Kind.FENCE, null).mode = mode;
    }
  }

  /** Chooses whether a loop keeps what these plain reads have given, and never makes them again. */
  boolean hoists(ManagedThread me, List<Event> reads) {
    if (reads.isEmpty() || run.phase != Run.Phase.RACE || choose(1) == 0) {
      return false;
    }
    for (Event read : reads) {
      run.record(me, Kind.HOIST, (Cell) read.location).site = read.site;
    }
    return true;
  }

  private List<Reordering> optionsFor(ManagedThread me, Cell cell, Mode mode) {
    if (memory == null
        || finalFields == null
        || run.phase != Run.Phase.RACE
        || mode == Mode.FINAL
        || me.isTrusted
        || me.callStack.isInTool()
        || cell.toucher == Location.NOBODY
        || cell.toucher == me.index
        || TrustedCode.keepsOwner(me.site)) {
      return List.of();
    }
    run.settle();
    List<Reordering> options = memory.reorderings(run, me.index, cell, mode, 0);
    if (options.isEmpty()) {
      return options;
    }
    int earliest = options.stream().mapToInt(option -> option.missed().index).min().orElseThrow();
    int frozenAt = finalFields.frozenAt(cell.owner, earliest);
    return frozenAt == earliest ? options : memory.reorderings(run, me.index, cell, mode, frozenAt);
  }

  private void chooseAmong(List<Reordering> options) {
    int choice = options.isEmpty() ? 0 : choose(options.size());
    chosen = choice == 0 ? null : options.get(choice - 1);
  }

  /** Returns 0 for none of the options, and otherwise one of them, counted from 1. */
  private int choose(int options) {
    if (memory == null || count == memory.bound()) {
      run.coverage.noteReorderingLeftOut();
      return 0;
    }
    int choice = run.choose(options + 1, Strategy.ChoiceKind.REORDERING);
    count += choice == 0 ? 0 : 1;
    return choice;
  }
}
