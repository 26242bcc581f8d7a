package org.heddle.sync;

import org.heddle.internal.Backoff;
import org.heddle.internal.Wait;

/**
 * The top of a tree of phasers. It alone advances and terminates, so the whole tree does both at
 * one instant, and every thread of the tree waits here.
 *
 * <p>Whoever changes the phase then releases the waiters, and a waiter joins them and then reads
 * the phase, so at least one of the two sees the other. A release that comes late may take waiters
 * of a later phase with it. They find their phase unchanged, and join again.
 */
final class RootTier extends Tier {
  /** Longer than an unpark takes, or else parties that have once parked would go on parking. */
  static final int SPINS = Backoff.HELPS ? 1024 : 0;

  /** Has the {@code onAdvance} to call, and is what thread dumps show the waiters waiting for. */
  final Phaser phaser;

  private final int spins;
  private final WaiterStack waiters = new WaiterStack();

  RootTier(Phaser phaser, long state, int spins) {
    super(state);
    this.phaser = phaser;
    this.spins = spins;
  }

  int phase() {
    return PhaseState.phase(state);
  }

  @Override
  RootTier root() {
    return this;
  }

  @Override
  long current() {
    return state;
  }

  @Override
  boolean hasProcessorsFor(int threadsPerParty) {
    return (long) threadsPerParty * PhaseState.parties(state) <= PROCESSORS;
  }

  @Override
  long tryRegister(int count) {
    while (true) {
      long seen = state;
      if (decideRegistration(seen, count)) {
        return seen;
      }
    }
  }

  /** The state is complete and not empty, since this phase is still to be ended. */
  @Override
  long afterOnlyPartyLeaves(long seen) {
    return PhaseState.afterDeregistering(PhaseState.afterArrival(seen));
  }

  @Override
  int afterLastArrival(long complete, Arrival arrival, Tier origin) {
    boolean advanced = advance(complete);
    if (arrival != Arrival.AWAIT) {
      return PhaseState.phase(complete);
    }
    return advanced ? PhaseState.nextPhase(complete) : phase();
  }

  /** Returns false if terminated meanwhile, which alone can change a complete state. */
  private boolean advance(long complete) {
    int parties = PhaseState.parties(complete);
    boolean terminates;
    try {
      terminates = phaser.onAdvance(PhaseState.phase(complete), parties);
    } catch (Throwable failure) {
      terminate();
      throw failure;
    }
    int phase = PhaseState.nextPhase(complete);
    long next =
        terminates
            ? PhaseState.terminated(PhaseState.inPhase(complete, phase))
            : PhaseState.open(phase, parties);
    boolean advanced = compareAndSetState(complete, next); // Linearization point of the advance.
    waiters.releaseAll();
    return advanced;
  }

  void terminate() {
    long seen = state;
    while (!compareAndSetState(seen, PhaseState.terminated(seen))) { // Linearization point.
      seen = state;
    }
    waiters.releaseAll();
  }

  /** Spins for a while, or until the phase is another, and returns the last that it read. */
  int spinDuring(int phase) {
    int now = phase();
    for (int left = spins; now == phase && left > 0; left--) {
      Thread.onSpinWait();
      now = phase();
    }
    return now;
  }

  /** Parks until the phase is another, or the wait gives up. */
  void parkDuring(int phase, Wait wait) {
    WaiterStack.Waiter waiter = waiters.push();
    try {
      while (phase() == phase) {
        if (waiter.isReleased()) {
          waiter = waiters.push(); // That was the late release of an earlier phase.
        } else if (!wait.park(phaser)) {
          return;
        }
      }
    } finally {
      waiters.remove(waiter);
    }
  }
}
