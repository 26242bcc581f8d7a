package org.heddle.sync;

/**
 * A phaser with a parent. For as long as it has parties, it is one party of that parent: it
 * registers there before its first, arrives there after its last of each phase, and deregisters
 * there once it has none.
 *
 * <p>An advance touches only the root, which does not know its children. Whoever next uses a child
 * brings it up to the root's phase. The root cannot advance without a child that has parties, so
 * such a child is behind only when it is complete, and catching up loses no arrival.
 */
final class ChildTier extends Tier {
  private final Tier parent;
  private final RootTier root;

  /** Registers with the parent if there are parties, which may wait for an advance. */
  ChildTier(Tier parent, int parties) {
    super(PhaseState.open(parties == 0 ? 0 : parent.register(1), parties));
    this.parent = parent;
    this.root = parent.root();
  }

  @Override
  RootTier root() {
    return root;
  }

  @Override
  long current() {
    while (true) {
      long seen = state;
      int phase = root.phase();
      if (PhaseState.phase(seen) == phase) {
        return seen;
      }
      long caughtUp =
          phase < 0
              ? PhaseState.inPhase(seen, phase)
              : PhaseState.open(phase, PhaseState.parties(seen));
      compareAndSetState(seen, caughtUp);
    }
  }

  @Override
  boolean hasProcessorsFor(int threadsPerParty) {
    int threads = threadsPerParty * Math.max(PhaseState.parties(state), 1);
    return threads <= PROCESSORS && parent.hasProcessorsFor(threads);
  }

  @Override
  long tryRegister(int count) {
    while (true) {
      long seen = current();
      if (PhaseState.isEmpty(seen)) {
        // Only one thread may register this tier with its parent. No thread waits for an advance
        // in here, and monitors are taken from child to parent, so this one is soon free again.
        synchronized (this) {
          if (PhaseState.isEmpty(state)) {
            return tryJoinParent(count);
          }
        }
      } else if (decideRegistration(seen, count)) {
        return seen;
      }
    }
  }

  private long tryJoinParent(int count) {
    requireRoom(0, count);
    long above = parent.tryRegister(1);
    if (PhaseState.isOpen(above)) {
      // Others can only have changed the phase of the empty state, which this write may replace.
      state = PhaseState.open(PhaseState.phase(above), count);
    }
    return above;
  }

  /** The state is empty and not complete, so it takes new parties without waiting for the root. */
  @Override
  long afterOnlyPartyLeaves(long seen) {
    return PhaseState.afterDeregistering(seen);
  }

  @Override
  int afterLastArrival(long written, Arrival arrival, Tier origin) {
    if (PhaseState.isEmpty(written)) {
      return parent.arrive(Arrival.DEREGISTER, origin);
    }
    return parent.arrive(arrival == Arrival.AWAIT ? Arrival.AWAIT : Arrival.CONTINUE, origin);
  }
}
