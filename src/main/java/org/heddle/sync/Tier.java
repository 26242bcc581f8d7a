package org.heddle.sync;

import static org.heddle.sync.PhaseState.MAX_PARTIES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.heddle.internal.ManagedWaits;
import org.heddle.internal.Wait;

/**
 * The count of one {@link Phaser}'s parties: a node of a combining-tree barrier (Yew, Tzeng and
 * Lawrie, 1987) whose membership may change, as in Shirako et al., "Phasers" (ICS 2008).
 *
 * <p>Each registration and arrival is one compare-and-set of a {@link PhaseState}. Exactly one
 * arrival makes the state complete, and a complete state takes no registration or arrival. So that
 * one thread ends the phase, in {@link #afterLastArrival}: a {@link ChildTier} arrives at its
 * parent, and the {@link RootTier} advances.
 */
abstract class Tier {
  /** What a party does as it arrives. */
  enum Arrival {
    CONTINUE,
    DEREGISTER,
    AWAIT
  }

  static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  private static final VarHandle STATE = Fields.handle(MethodHandles.lookup(), "state", long.class);

  /** A child's may be of an earlier phase: see {@link #current}. */
  volatile long state;

  Tier(long state) {
    this.state = state;
  }

  abstract RootTier root();

  /** Returns the state, as of the root's phase. */
  abstract long current();

  /**
   * Adds parties if that takes no wait for an advance. Returns the state that decided it, which may
   * be an ancestor's: they have been added, in its phase, if it is open.
   */
  abstract long tryRegister(int count);

  /**
   * Guesses whether all the threads of the tree can run at once, if its other branches are like
   * this one. If they cannot, a waiter that spins keeps a processor from a party that it waits for.
   */
  abstract boolean hasProcessorsFor(int threadsPerParty);

  /** Returns the state once the only party has deregistered. */
  abstract long afterOnlyPartyLeaves(long seen);

  /** Called by the one party that leaves nobody unarrived. Answers as {@link #arrive} does. */
  abstract int afterLastArrival(long written, Arrival arrival, Tier origin);

  final boolean compareAndSetState(long expected, long update) {
    return STATE.compareAndSet(this, expected, update);
  }

  /** Adds parties, and returns the phase that they join, or the negative one if terminated. */
  final int register(int count) {
    while (true) {
      long seen = tryRegister(count);
      if (PhaseState.isOpen(seen) || PhaseState.isTerminated(seen)) {
        return PhaseState.phase(seen);
      }
      awaitAdvance(PhaseState.phase(seen));
    }
  }

  /**
   * One attempt at {@link #tryRegister} in this tier alone. Returns false if the state is no longer
   * the one seen, and true if that one has decided the matter. This is the linearization point.
   */
  final boolean decideRegistration(long seen, int count) {
    requireRoom(PhaseState.parties(seen), count);
    return !PhaseState.isOpen(seen)
        || compareAndSetState(seen, PhaseState.afterRegistering(seen, count));
  }

  static void requireRoom(int parties, int count) {
    if (count > MAX_PARTIES - parties) {
      throw new IllegalStateException(
          "A phaser holds at most "
              + MAX_PARTIES
              + " parties, so "
              + count
              + " cannot be added to "
              + parties);
    }
  }

  /**
   * Counts an arrival. Returns the negative phase if terminated, and otherwise the phase arrived
   * at, or for {@link Arrival#AWAIT} the phase that follows it.
   */
  final int arrive(Arrival arrival) {
    return arrive(arrival, this);
  }

  /** Counts an arrival that began at the origin, which is this tier or one below it. */
  final int arrive(Arrival arrival, Tier origin) {
    while (true) {
      long seen = current();
      int phase = PhaseState.phase(seen);
      if (PhaseState.isTerminated(seen)) {
        return phase;
      }
      if (PhaseState.unarrived(seen) == 0) {
        throw new IllegalStateException(
            "No party is still to arrive in phase "
                + phase
                + ", of the "
                + PhaseState.parties(seen)
                + " registered");
      }
      long next =
          arrival == Arrival.DEREGISTER ? afterLeaving(seen) : PhaseState.afterArrival(seen);
      if (compareAndSetState(seen, next)) { // Linearization point, unless it is the last.
        if (PhaseState.unarrived(next) == 0) {
          return afterLastArrival(next, arrival, origin);
        }
        return arrival == Arrival.AWAIT ? origin.awaitAdvance(phase) : phase;
      }
    }
  }

  private long afterLeaving(long seen) {
    return PhaseState.parties(seen) == 1
        ? afterOnlyPartyLeaves(seen)
        : PhaseState.afterDeregistering(seen);
  }

  /** Waits until the phase is another, and returns that one. It keeps an interrupt in the flag. */
  final int awaitAdvance(int phase) {
    int now = spinIfUseful(phase);
    if (now != phase) {
      return now;
    }
    Wait wait = Wait.uninterruptibly();
    try {
      return block(phase, wait);
    } finally {
      wait.restoreInterrupt();
    }
  }

  /** Returns the phase once it is another, or the same one if the wait gives up first. */
  final int awaitAdvance(int phase, Wait wait) {
    if (!wait.mayContinue()) {
      return root().phase();
    }
    int now = spinIfUseful(phase);
    return now == phase ? block(phase, wait) : now;
  }

  private int spinIfUseful(int phase) {
    return hasProcessorsFor(1) ? root().spinDuring(phase) : root().phase();
  }

  private int block(int phase, Wait wait) {
    RootTier root = root();
    ManagedWaits.run(() -> root.parkDuring(phase, wait));
    return root.phase();
  }
}
