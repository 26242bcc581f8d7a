package org.heddle.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;

/**
 * A spin lock in which each thread draws a number and waits for it to be served (Mellor-Crummey and
 * Scott, "Algorithms for Scalable Synchronization on Shared-Memory Multiprocessors", 1991).
 *
 * <p>Callers of {@code lock()} are served in arrival order. Timed and interruptible callers poll:
 * they never overtake the line, but wait for as long as there is one. The lock is not reentrant.
 */
public final class TicketLock extends SpinLock {
  private static final VarHandle NEXT_TICKET =
      Fields.handle(MethodHandles.lookup(), "nextTicket", long.class);

  private volatile long nextTicket;

  /** Written only by the owner. Equal to {@link #nextTicket} exactly when the lock is free. */
  private volatile long serving;

  /** Makes a free lock. */
  public TicketLock() {
    this(DEFAULT_SPINS);
  }

  TicketLock(int spinsBeforeYield) {
    super(spinsBeforeYield);
  }

  @Override
  void enter() {
    long ticket = (long) NEXT_TICKET.getAndAdd(this, 1L); // Fixes the arrival order.
    int spins = 0;
    while (serving != ticket) {
      spins = pauseInLine(spins);
    }
  }

  @Override
  boolean tryEnter() {
    long ticket = serving;
    if (nextTicket != ticket) {
      return false;
    }
    return NEXT_TICKET.compareAndSet(this, ticket, ticket + 1); // Linearization point.
  }

  @Override
  void exit() {
    long following = serving + 1;
    serving = following; // Linearization point.
  }
}
