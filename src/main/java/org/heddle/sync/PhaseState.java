package org.heddle.sync;

/**
 * The state of one {@link Tier}, packed into a word so that one compare-and-set changes all of it.
 *
 * <pre>
 * bits 63-32   the phase, whose sign bit means terminated
 * bits 31-16   the registered parties
 * bits 15-0    those of them that have arrived
 * </pre>
 *
 * <p>A state is <i>complete</i> from the last arrival of a phase until the next phase opens. It is
 * <i>empty</i> if it has no parties and is not complete. When the last party of all deregisters,
 * its arrival stays in the count, which tells the two apart.
 */
final class PhaseState {
  static final int MAX_PARTIES = 0xFFFF;

  private static final int PARTIES_SHIFT = 16;
  private static final int PHASE_SHIFT = 32;
  private static final long ONE_PARTY = 1L << PARTIES_SHIFT;

  private PhaseState() {}

  /** Returns the state in which a phase begins. */
  static long open(int phase, int parties) {
    return inPhase(parties * ONE_PARTY, phase);
  }

  /** Returns the same counts in another phase. */
  static long inPhase(long state, int phase) {
    return ((long) phase << PHASE_SHIFT) | Integer.toUnsignedLong((int) state);
  }

  /** Returns the same counts and phase number, marked as terminated. */
  static long terminated(long state) {
    return state | Long.MIN_VALUE;
  }

  /** Returns the phase that follows, which is 0 after {@code Integer.MAX_VALUE}. */
  static int nextPhase(long state) {
    return (phase(state) + 1) & Integer.MAX_VALUE;
  }

  static int phase(long state) {
    return (int) (state >> PHASE_SHIFT);
  }

  static int parties(long state) {
    return (int) (state >>> PARTIES_SHIFT) & MAX_PARTIES;
  }

  static int arrived(long state) {
    return Math.min(arrivals(state), parties(state));
  }

  static int unarrived(long state) {
    return parties(state) - arrived(state);
  }

  static boolean isTerminated(long state) {
    return state < 0;
  }

  static boolean isComplete(long state) {
    return arrivals(state) > 0 && arrivals(state) >= parties(state);
  }

  static boolean isEmpty(long state) {
    return (int) state == 0;
  }

  /** Whether parties may register: the phase is neither complete nor terminated. */
  static boolean isOpen(long state) {
    return !isTerminated(state) && !isComplete(state);
  }

  static long afterRegistering(long state, int count) {
    return state + count * ONE_PARTY;
  }

  static long afterArrival(long state) {
    return state + 1;
  }

  static long afterDeregistering(long state) {
    return state - ONE_PARTY;
  }

  private static int arrivals(long state) {
    return (int) state & MAX_PARTIES;
  }
}
