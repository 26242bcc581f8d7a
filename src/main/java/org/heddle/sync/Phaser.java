package org.heddle.sync;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.heddle.internal.Wait;
import org.heddle.sync.Tier.Arrival;
import org.jspecify.annotations.Nullable;

/**
 * A barrier that is used again and again, whose parties come and go, and at which arriving and
 * waiting are separate steps. Parties are only counted: any thread may arrive for any of them.
 *
 * <p><b>Phases</b> are numbered from 0 to {@code Integer.MAX_VALUE}, and then from 0 again. A phase
 * advances once, when all its registered parties have arrived. The last of them runs {@link
 * #onAdvance}, and then every waiter is released. Each arrival happens before {@code onAdvance},
 * and that happens before any call that returns the new phase.
 *
 * <p><b>Termination</b> is for good. It releases every waiter, and from then on the phase is
 * negative, calls return it at once and change nothing, and the counts of arrivals mean nothing.
 * Adding {@code Integer.MIN_VALUE} to the negative phase gives the number that had been reached.
 *
 * <p><b>Tiers.</b> One phaser holds at most 65,535 parties. Phasers with a parent form a tree,
 * which holds more and spreads their contention. A child is one party of its parent for as long as
 * it has parties itself. The whole tree has one phase, and advances and terminates as one.
 *
 * <p><b>Waits</b> that time out or are interrupted change nothing, and leave nothing behind. A
 * worker of Heddle's {@code ForkJoinPool} waits as in {@code managedBlock}, so there may be more
 * parties than workers. If the pool's limits allow no spare, the call throws {@link
 * java.util.concurrent.RejectedExecutionException}; an arrival that it has made still counts.
 *
 * <p>The counts are for monitoring. They change before the phase does, and a child's before its
 * parent's. {@code Tier} has the algorithm, and the model is {@code models/Phaser}.
 */
public class Phaser {
  private final @Nullable Phaser parent;
  private final Tier tier;

  /** Makes a phaser with no parent and no parties. */
  public Phaser() {
    this(null, 0);
  }

  /** Makes a phaser with no parent, and from 0 to 65,535 parties. */
  public Phaser(int parties) {
    this(null, parties);
  }

  /** Makes a phaser with no parties, below the parent if that is not null. */
  public Phaser(@Nullable Phaser parent) {
    this(parent, 0);
  }

  /**
   * Makes a phaser with from 0 to 65,535 parties, below the parent if that is not null. If there
   * are any, it joins the parent as by {@link #register}.
   */
  public Phaser(@Nullable Phaser parent, int parties) {
    if (parties < 0 || parties > PhaseState.MAX_PARTIES) {
      throw new IllegalArgumentException(
          "The number of parties is not from 0 to " + PhaseState.MAX_PARTIES + ": " + parties);
    }
    this.parent = parent;
    tier =
        parent == null
            ? new RootTier(this, PhaseState.open(0, parties), RootTier.SPINS)
            : new ChildTier(parent.tier, parties);
  }

  /** Makes a root that begins in the given phase, and whose waiters spin so many times. */
  Phaser(int parties, int phase, int spins) {
    parent = null;
    tier = new RootTier(this, PhaseState.open(phase, parties), spins);
  }

  /** Adds one party, as {@link #bulkRegister} does. */
  public int register() {
    return tier.register(1);
  }

  /**
   * Adds parties that have not arrived. If all of this phaser's parties have arrived, it first
   * waits for the advance, as {@link #awaitAdvance} does. So does the first registration on a
   * child, if the same is true of the parent that it must join.
   *
   * @return the phase in which they are to arrive, or the negative phase if terminated
   * @throws IllegalArgumentException if {@code parties} is negative
   * @throws IllegalStateException if this phaser, or an ancestor, would have over 65,535 parties
   */
  public int bulkRegister(int parties) {
    if (parties < 0) {
      throw new IllegalArgumentException("The number of parties is negative: " + parties);
    }
    return parties == 0 ? getPhase() : tier.register(parties);
  }

  /**
   * Arrives, and does not wait for the others.
   *
   * @return the phase arrived at, or the negative phase if terminated
   * @throws IllegalStateException if no registered party is still to arrive
   */
  public int arrive() {
    return tier.arrive(Arrival.CONTINUE);
  }

  /** As {@link #arrive}, and takes the party out of all later phases. */
  public int arriveAndDeregister() {
    return tier.arrive(Arrival.DEREGISTER);
  }

  /**
   * Arrives, and waits for the others as {@link #awaitAdvance} does.
   *
   * @return the next phase, or the negative phase if terminated. As in the JDK, the party whose own
   *     call of {@link #onAdvance} has just returned true gets the number without the sign
   * @throws IllegalStateException if no registered party is still to arrive
   */
  public int arriveAndAwaitAdvance() {
    return tier.arrive(Arrival.AWAIT);
  }

  /**
   * Waits for as long as the given phase is the current one. An interrupt is kept in the flag.
   *
   * @return the argument if it is negative, and otherwise the phase now, negative if terminated
   */
  public int awaitAdvance(int phase) {
    return phase < 0 ? phase : tier.awaitAdvance(phase);
  }

  /**
   * As {@link #awaitAdvance}, but an interrupt ends the wait. If the phase is over too, the call
   * returns, and the interrupt is kept in the flag.
   */
  public int awaitAdvanceInterruptibly(int phase) throws InterruptedException {
    return phase < 0 ? phase : awaitOrGiveUp(phase, Wait.interruptibly());
  }

  /** As {@link #awaitAdvanceInterruptibly(int)}, but throws once the time is up. */
  public int awaitAdvanceInterruptibly(int phase, long timeout, TimeUnit unit)
      throws InterruptedException, TimeoutException {
    long nanos = unit.toNanos(timeout);
    if (phase < 0) {
      return phase;
    }
    int now = awaitOrGiveUp(phase, Wait.forNanos(nanos));
    if (now == phase) {
      throw new TimeoutException("Phase " + phase + " did not end in time");
    }
    return now;
  }

  /** Returns the same phase if the time is up. */
  private int awaitOrGiveUp(int phase, Wait wait) throws InterruptedException {
    try {
      int now = tier.awaitAdvance(phase, wait);
      if (now == phase) {
        wait.throwIfInterrupted();
      }
      return now;
    } finally {
      wait.restoreInterrupt();
    }
  }

  /** Terminates the whole tree in its current phase. The parties stay registered. */
  public void forceTermination() {
    tier.root().terminate();
  }

  /** Returns the current phase, which is negative if terminated. */
  public final int getPhase() {
    return tier.root().phase();
  }

  /** Returns how many parties are registered here. A child that has parties counts as one. */
  public int getRegisteredParties() {
    return PhaseState.parties(tier.current());
  }

  /** Returns how many of the parties registered here have arrived in the current phase. */
  public int getArrivedParties() {
    return PhaseState.arrived(tier.current());
  }

  /** Returns how many of the parties registered here are still to arrive in the current phase. */
  public int getUnarrivedParties() {
    return PhaseState.unarrived(tier.current());
  }

  /** Returns the parent, or null if there is none. */
  public @Nullable Phaser getParent() {
    return parent;
  }

  /** Returns the top of the tree, which is this phaser if it has no parent. */
  public Phaser getRoot() {
    return tier.root().phaser;
  }

  /** Returns whether the tree has terminated. */
  public boolean isTerminated() {
    return getPhase() < 0;
  }

  /**
   * Runs once for each phase, in the party that arrives last, before the phase changes. It is
   * called on the root only. This version terminates the phaser once it has no parties.
   *
   * <p>If it throws, the phase does not advance: the phaser terminates in it, as by {@link
   * #forceTermination}. The last party gets the exception, and every waiter the negative phase. To
   * go on instead would tell them that this method had done its work, and have them wait in the
   * next phase for a party that the exception has taken away.
   *
   * <p>It may read the phaser and terminate it. It must not arrive, which throws, nor register or
   * wait for this phase, which would wait for its own return.
   *
   * @param phase the phase that is ending
   * @param registeredParties how many parties the root has for the next phase
   * @return whether to terminate
   */
  protected boolean onAdvance(int phase, int registeredParties) {
    return registeredParties == 0;
  }

  /** Returns the object's identity, with its phase and counts as they were at one instant. */
  @Override
  public String toString() {
    long state = tier.current();
    return super.toString()
        + ("[phase = " + PhaseState.phase(state))
        + (" parties = " + PhaseState.parties(state))
        + (" arrived = " + PhaseState.arrived(state) + "]");
  }
}
