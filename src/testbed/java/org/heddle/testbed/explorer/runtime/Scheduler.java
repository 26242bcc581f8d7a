package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heddle.testbed.explorer.runtime.SearchTree.Choice;
import org.jspecify.annotations.Nullable;

/**
 * Decides which thread moves next in one run. Besides a thread that can run, a move may be one that
 * the outside world allows: a timeout, an interrupt or a spurious wake-up.
 */
final class Scheduler {
  /** More timeouts than this fire only when nothing else can happen, so that runs are finite. */
  private static final int CHOSEN_TIMEOUTS = 3;

  /** Why a thread gets the turn. */
  enum Cause {
    READY(""),
    TIMEOUT("times out"),
    INTERRUPT("is interrupted"),
    SPURIOUS("wakes for no reason"),
    /** It spins, but no other thread can run: either its spin is bounded or it never ends. */
    LAST_RESORT("");

    final String story;

    Cause(String story) {
      this.story = story;
    }
  }

  record Move(ManagedThread thread, Cause cause) {}

  private final Pile<ManagedThread> threads;
  private final SearchTree tree;
  private final VirtualClock clock;
  private int preemptionsLeft;
  private int timeouts;
  private boolean wokeSpuriously;
  private int bursts;

  Scheduler(Pile<ManagedThread> threads, SearchTree tree, VirtualClock clock, int preemptions) {
    this.threads = threads;
    this.tree = tree;
    this.clock = clock;
    this.preemptionsLeft = preemptions;
  }

  /** Returns the move that preempts the running thread before its next step, if one does. */
  @Nullable Move preempt(ManagedThread running) {
    Pile<Move> moves = movesOtherThan(running, true);
    if (moves.size() == 0) {
      running.burst.beginStep(null);
      return null;
    }
    Choice choice = tree.preempt(moves.size(), running.site, bursts, preemptionsLeft > 0);
    if (choice.taken() == 0) {
      running.burst.beginStep(choice);
      return null;
    }
    preemptionsLeft--;
    return moves.get(choice.taken() - 1);
  }

  /**
   * Picks a move when no thread is running. There is none if the threads that are left wait for
   * something that need never happen: an interrupt or a spurious wake-up does not excuse a hang.
   */
  Optional<Move> next(int site) {
    Pile<Move> moves = movesOtherThan(null, preemptionsLeft > 0);
    if (!moves.anyMatch(m -> m.cause() == Cause.READY || m.cause() == Cause.TIMEOUT)) {
      return longestWaiting(null);
    }
    if (preemptionsLeft == 0 && movesOtherThan(null, true).size() > moves.size()) {
      tree.noteLimited();
    }
    Move move = moves.get(tree.choose(moves.size(), site));
    if (move.cause() == Cause.SPURIOUS) {
      preemptionsLeft--;
    }
    return Optional.of(move);
  }

  /** The fair choice: of the threads that must move some day, the one that has waited longest. */
  Optional<Move> longestWaiting(@Nullable ManagedThread except) {
    return longestWaitingOf(thread -> thread != except);
  }

  /** The fair choice among thread 1 and the threads that it starts. The other actors come later. */
  Optional<Move> nextToPrepare(int actors) {
    return longestWaitingOf(thread -> thread.id == 0 || thread.id >= actors);
  }

  private Optional<Move> longestWaitingOf(Predicate<ManagedThread> eligible) {
    List<Move> moves = new ArrayList<>();
    for (ManagedThread thread : threads) {
      if (!eligible.test(thread) || thread.finished) {
        continue;
      }
      if (canRun(thread)) {
        moves.add(new Move(thread, Cause.READY));
      } else if (thread.wait != null && thread.wait.deadline().isPresent()) {
        moves.add(new Move(thread, Cause.TIMEOUT));
      } else if (thread.isIn(Wait.Kind.SPIN)) {
        moves.add(new Move(thread, Cause.LAST_RESORT));
      }
    }
    return moves.stream().min(Comparator.comparingInt(move -> move.thread().lastTurn));
  }

  /** Makes the move's cause happen, and starts a burst of its thread. */
  void make(Move move) {
    ManagedThread thread = move.thread();
    switch (move.cause()) {
      case TIMEOUT -> {
        timeouts++;
        if (thread.wait != null) {
          clock.advanceTo(thread.wait.deadline().orElseThrow());
        }
      }
      case INTERRUPT -> thread.receiveInterrupt();
      case SPURIOUS -> wokeSpuriously = true;
      case LAST_RESORT -> thread.spin.excuse();
      case READY -> {}
    }
    thread.wait = null;
    thread.lastTurn = ++bursts;
    thread.burst.restart();
  }

  int bursts() {
    return bursts;
  }

  boolean canRun(ManagedThread thread) {
    Wait wait = thread.wait;
    return wait == null
        || wait.isOver().getAsBoolean()
        || clock.hasReached(wait.deadline())
        || (thread.interrupted && wait.kind().endsOnInterrupt());
  }

  private Pile<Move> movesOtherThan(@Nullable ManagedThread running, boolean spuriousToo) {
    Pile<Move> moves = new Pile<>();
    for (ManagedThread thread : threads) {
      Wait wait = thread.wait;
      if (thread == running || thread.finished) {
        continue;
      }
      if (wait == null || canRun(thread)) {
        moves.add(new Move(thread, Cause.READY));
        continue;
      }
      if (wait.deadline().isPresent() && timeouts < CHOSEN_TIMEOUTS) {
        moves.add(new Move(thread, Cause.TIMEOUT));
      }
      if (wait.kind().endsOnInterrupt() && thread.awaitsItsInterrupt()) {
        moves.add(new Move(thread, Cause.INTERRUPT));
      }
      if (wait.kind().mayEndSpuriously() && spuriousToo && !wokeSpuriously) {
        moves.add(new Move(thread, Cause.SPURIOUS));
      }
    }
    return moves;
  }
}
