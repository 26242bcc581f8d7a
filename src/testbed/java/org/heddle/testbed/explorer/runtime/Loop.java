package org.heddle.testbed.explorer.runtime;

import static org.heddle.testbed.check.Verdict.count;

import java.util.List;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.LoopState;
import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/**
 * One loop in one frame. At the head of each round it decides whether the thread is waiting.
 *
 * <ul>
 *   <li>If the locals and all that the thread has touched are as they were, every further round
 *       would be the same. The thread is blocked until another changes one of those cells.
 *   <li>If only a count differs, the thread goes on, since the count may run out. In a long stretch
 *       of such rounds the middle ones are marked as repeated, and the search does not switch
 *       there.
 *   <li>If the count does not run out for very long, the thread is set aside like a waiting one,
 *       until no other can move. The verdict says so.
 * </ul>
 */
final class Loop extends LoopState {
  /** So many repeats make a loop a spin, even if it does not say that it waits. */
  private static final int LONG_STRETCH = 8;

  private static final int ENDLESS_ROUNDS = Limits.STEPS / 14;
  private static final int ENDLESS_EVENTS = Limits.STEPS / 3;
  private static final int PATHS_KEPT = 8;

  /** A loop that touches nothing is looked at only once in so many rounds. */
  private static final int QUIET_ROUNDS = 255;

  /** A spin that is shorter than this is not worth a fresh start of the search. */
  private static final int WORTH_LEARNING = 24;

  /** How often a round must recur where the log may not tell all: after hidden code, or a sleep. */
  private static final int RECURRENCES_IN_DOUBT = 64;

  /**
   * Outside the race a loop is logged only for this many rounds after each power of two, and only
   * if its locals recur or it has gone on for long.
   */
  private static final int SAMPLE = 256;

  private static final int UNSAMPLED_ROUNDS = 1 << 17;

  /** The same goes for a race of one thread, once a loop is longer than any trace. */
  private static final int TRACED_ROUNDS = 1 << 10;

  /** The head of a round, as a thread found it. */
  private static final class Mark {
    long locals;
    int event = -1;
    int objects;
    int suspensions;
    int hints;
    int gaps;

    /** How often the state has come back to this since it was last new, where that is in doubt. */
    int recurrences;
  }

  private final Run run;
  private final ManagedThread me;
  private final Site site;
  private final long positionAtEntry;
  private final Mark previous = new Mark();

  /** An earlier round, moved on at each power of two, to find a cycle of several rounds. */
  private @Nullable Mark checkpoint;

  private int rounds;
  private boolean hasRecurred;

  private long waitedSince = -1;

  private long @Nullable [] paths;
  private int pathCount;
  private int lastNewPath;
  private int repeats;
  private int stretchStart;

  /** The first event of the rounds that may yet be marked as repeated, or -1. */
  private int unmarked = -1;

  private boolean isExcused;

  private final long localsAtEntry;

  /** After how many rounds it runs out, as far as is known. It is looked up once the loop spins. */
  private int length = Integer.MIN_VALUE;

  private boolean isSkipping;

  Loop(Run run, ManagedThread me, Site site, long locals) {
    this.run = run;
    this.me = me;
    this.site = site;
    localsAtEntry = locals;
    positionAtEntry = run.limits.isLong() ? me.position : -run.log.size();
    me.position = Hooks.mix(positionAtEntry, locals);
    mark(previous, locals);
  }

  void nextRound(long locals) {
    rounds++;
    isSkipping =
        run.fastForward.completesRound(this) && rounds < length - 2 && locals != previous.locals;
    if (isSkipping) {
      previous.locals = locals;
      return;
    }
    if (run.fastForward.loop == this) {
      run.fastForward.stop(me);
    }
    if (run.logsAccesses && previous.event == run.log.size() && locals != previous.locals) {
      quietRounds = QUIET_ROUNDS;
      events = Hooks.events;
      run.limits.hooks += QUIET_ROUNDS;
    }
    boolean recurs = locals == previous.locals;
    Mark earlier =
        recurs ? previous : checkpoint != null && locals == checkpoint.locals ? checkpoint : null;
    hasRecurred |= earlier != null;
    previous.recurrences = recurs ? previous.recurrences : 0;
    if (run.logsAccesses
        && previous.event >= 0
        && (earlier != null || previous.event < run.log.size())) {
      run.settle();
      boolean waited =
          (earlier != null && waitsIfUnchanged(earlier))
              || (recurs
                  && checkpoint != null
                  && locals == checkpoint.locals
                  && waitsIfUnchanged(checkpoint));
      if (!waited) {
        countRepeats();
      }
    }
    if (rounds >= SAMPLE
        && (!run.isStagedOrRacing() || (rounds >= TRACED_ROUNDS && run.hasOneThread()))) {
      boolean isSpinning = !isExcused && rounds - lastNewPath >= LONG_STRETCH && repeats > 0;
      boolean isDue =
          rounds - Integer.highestOneBit(rounds) < SAMPLE
              && (hasRecurred || rounds >= UNSAMPLED_ROUNDS);
      run.logAccesses(isDue || (run.logsAccesses && isSpinning));
      lastNewPath = previous.event < 0 ? rounds : lastNewPath;
    }
    me.position = Hooks.mix(positionAtEntry, locals);
    mark(previous, locals);
    if (rounds > 1 && (rounds & (rounds - 1)) == 0) {
      checkpoint = checkpoint == null ? new Mark() : checkpoint;
      checkpoint.recurrences = 0;
      mark(checkpoint, locals);
    }
  }

  private void mark(Mark mark, long locals) {
    mark.locals = locals;
    mark.event = run.logsAccesses ? run.log.size() : -1;
    mark.objects = run.heap.objects();
    mark.suspensions = Hooks.suspensions;
    mark.hints = Hooks.hints;
    mark.gaps = run.gaps;
  }

  private boolean waitsIfUnchanged(Mark since) {
    if (since.event < 0 || since.gaps != run.gaps) {
      return false;
    }
    LoopIteration round = new LoopIteration(run, me, since.event, since.objects);
    LoopIteration.Next next = round.next();
    boolean isInDoubt =
        since.suspensions != Hooks.suspensions
            || next == LoopIteration.Next.THE_SAME_AT_A_LATER_TIME;
    if (next == LoopIteration.Next.SOMETHING_NEW) {
      if (since == previous) {
        forgetWaiting();
      }
      return false;
    }
    if (isInDoubt && ++since.recurrences < RECURRENCES_IN_DOUBT) {
      return false;
    }
    boolean mayHoist = since.suspensions == Hooks.suspensions;
    block(Blockage.Kind.SPIN, round, mayHoist ? round.hoistableReads(true) : List.of());
    return true;
  }

  /** A timer's loop waits in every other round, and that does not add up to a spin. */
  private void forgetWaiting() {
    previous.recurrences = 0;
    waitedSince = run.isTest ? -1 : waitedSince;
  }

  private void countRepeats() {
    if (previous.event == run.log.size() || previous.gaps != run.gaps) {
      return;
    }
    LoopIteration round = new LoopIteration(run, me, previous.event, previous.objects);
    if (!isKnown(round.path())) {
      lastNewPath = rounds;
      unmarked = -1;
      stretchStart = run.log.size();
      return;
    }
    // The latest round stays as it is, since it may be the last.
    boolean isSpin = ++repeats >= LONG_STRETCH || Hooks.hints != previous.hints;
    if (isSpin && unmarked >= 0 && unmarked < previous.event) {
      for (; unmarked < previous.event; unmarked++) {
        run.log.get(unmarked).repeated = true;
      }
      if (run.phase == Run.Phase.RACE && !run.coverage.hasCollapsedSpin) {
        run.coverage.hasCollapsedSpin = true;
        run.coverage.addCut("no switch in the middle rounds of a counted spin");
      }
    }
    unmarked = unmarked < 0 ? previous.event : unmarked;
    if (isSpin && repeats > 2 && run.isStagedOrRacing()) {
      skipAhead();
    }
    if (!isExcused && !isSkipping && isEndless()) {
      run.coverage.addCut(
          "the spin at "
              + site.place()
              + " taken to be endless after "
              + count(ENDLESS_ROUNDS, "round"));
      length = SpinLengths.VARIES;
      boolean mayHoist = !site.descriptor().isEmpty() && previous.suspensions == Hooks.suspensions;
      List<Event> reads =
          mayHoist ? round.hoistableReads(site.descriptor().equals(Site.TESTS_FIELD)) : List.of();
      isExcused = !block(Blockage.Kind.COUNTED_SPIN, round, reads);
      lastNewPath = rounds;
      stretchStart = run.log.size();
    }
  }

  private void skipAhead() {
    if (length == Integer.MIN_VALUE) {
      length = SpinLengths.lengthOf(site, localsAtEntry);
      run.fastForward.watch(this);
    }
    if (rounds < length - 2) {
      run.fastForward.begin(this, previous.event);
      isSkipping = run.fastForward.loop == this;
    }
  }

  /**
   * The last round must be logged, so a spin that has ended while it was skipped is never again.
   */
  void learnLength() {
    if (isSkipping) {
      SpinLengths.noteLength(site, localsAtEntry, SpinLengths.VARIES);
    } else if (length == 0
        && rounds >= WORTH_LEARNING
        && SpinLengths.lengthOf(site, localsAtEntry) == 0) {
      SpinLengths.noteLength(site, localsAtEntry, rounds);
    }
  }

  private boolean isEndless() {
    int stretch = rounds - lastNewPath;
    if (stretch < LONG_STRETCH || (me.role == Role.NON_BLOCKING && run.phase == Run.Phase.RACE)) {
      return false;
    }
    if (stretch >= ENDLESS_ROUNDS || run.log.size() - stretchStart >= ENDLESS_EVENTS) {
      SpinLengths.noteEndless(site, me.call, lastNewPath);
      return true;
    }
    return stretch % LONG_STRETCH == 0 && SpinLengths.isEndless(site, me.call, rounds);
  }

  private boolean isKnown(long path) {
    if (paths == null) {
      paths = new long[PATHS_KEPT];
    }
    for (int i = 0; i < PATHS_KEPT && path != LoopIteration.INTERRUPTED; i++) {
      if (paths[i] == path) {
        return true;
      }
    }
    paths[pathCount++ % PATHS_KEPT] = path;
    return false;
  }

  /**
   * Waits until a cell that the round has touched differs, and returns whether one does. If its
   * reads are hoisted, no write will end the wait.
   */
  private boolean block(Blockage.Kind usual, LoopIteration round, List<Event> hoistable) {
    List<Cell> touched = round.cells();
    boolean isHoisted = run.reorderings.hoists(me, hoistable);
    if (isHoisted) {
      touched.removeIf(cell -> cell.offset >= 0);
    }
    Blockage.Kind kind = isHoisted ? Blockage.Kind.SPIN : usual;
    Cell[] cells = touched.toArray(new Cell[0]);
    long[] bits = new long[cells.length];
    @Nullable Object[] references = new Object[cells.length];
    long deadline = VirtualClock.NEVER;
    long now = run.clock.now.value;
    for (int i = 0; i < cells.length; i++) {
      bits[i] = cells[i].bits();
      references[i] = cells[i].reference();
      if (cells[i] == run.clock.now) {
        waitedSince = waitedSince < 0 ? now : waitedSince;
        deadline =
            now - waitedSince > Timeouts.LONGEST
                ? deadline
                : now + run.timeouts.stepOfSpin(now - waitedSince);
      }
    }
    Wait wait = new Wait(kind, null, deadline, () -> anyDiffers(cells, bits, references));
    if (wait.isTimed()) {
      run.timeouts.begin(me, wait, deadline - now);
    }
    observe(cells);
    me.site = cells.length == 0 ? site : me.site;
    run.await(me, wait);
    observe(cells);
    checkpoint = null;
    unmarked = -1;
    return run.scheduler.hasEnded(wait);
  }

  private void observe(Cell[] cells) {
    for (Cell cell : cells) {
      run.record(me, Event.Kind.OBSERVE, cell);
    }
  }

  private static boolean anyDiffers(Cell[] cells, long[] bits, @Nullable Object[] references) {
    for (int i = 0; i < cells.length; i++) {
      if (!cells[i].has(bits[i], references[i])) {
        return true;
      }
    }
    return false;
  }
}
