package org.heddle.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.heddle.internal.Racy;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of waiters in arrival order. Nothing here is concurrent.
 *
 * <p>Tickets rise along the sequence, and it is stored as a binary trie on them with one-child
 * nodes left out (Okasaki and Gill, "Fast Mergeable Integer Maps", 1998). A change copies one path,
 * so its cost is logarithmic in the range of tickets and never more than 64 nodes, with no
 * rebalancing.
 */
final class Lineup {
  /** Empty, and never the result of a change: shows that a queue has had no waiter yet. */
  static final Lineup UNUSED = new Lineup(null, -1);

  private static final Lineup EMPTY = new Lineup(null, -1);

  /** The longest waiter, or null if there is none. */
  final @Nullable Waiter first;

  final int size;

  /** Whether any of the waiters wants exclusive mode. */
  final boolean hasExclusive;

  private final long lastTicket;

  /** In a fork, the highest bit in which the tickets below differ. Otherwise zero. */
  private final long forkBit;

  /** In a fork, the waiters whose tickets lack {@link #forkBit}. Otherwise null. */
  private final @Nullable Lineup earlier;

  /** In a fork, the waiters whose tickets have {@link #forkBit}. Otherwise null. */
  private final @Nullable Lineup later;

  private Lineup(@Nullable Waiter only, long ticket) {
    this.first = only;
    this.size = only == null ? 0 : 1;
    this.hasExclusive = only != null && !only.shared;
    this.lastTicket = ticket;
    this.forkBit = 0;
    this.earlier = null;
    this.later = null;
  }

  private Lineup(Lineup earlier, Lineup later) {
    this.first = earlier.first;
    this.size = earlier.size + later.size;
    this.hasExclusive = earlier.hasExclusive || later.hasExclusive;
    this.lastTicket = later.lastTicket;
    this.forkBit = Long.highestOneBit(earlier.lastTicket ^ later.lastTicket);
    this.earlier = earlier;
    this.later = later;
  }

  /** Returns this sequence followed by {@code waiter}, and gives the waiter its ticket. */
  Lineup with(Waiter waiter) {
    long ticket = lastTicket + 1;
    waiter.ticket = ticket;
    return append(new Lineup(waiter, ticket));
  }

  private Lineup append(Lineup leaf) {
    if (earlier != null && later != null && (lastTicket ^ leaf.lastTicket) < forkBit) {
      return join(earlier, later.append(leaf));
    }
    return join(this, leaf);
  }

  /**
   * Returns this sequence less {@code waiter}, or this very object if the waiter is not in it. A
   * signal may be giving the waiter a new ticket meanwhile. But then it has left this queue, and
   * whichever ticket is read, the caller finds it absent now or on its next try.
   */
  @Racy(readsOf = "ticket")
  Lineup without(Waiter waiter) {
    if (earlier == null || later == null) {
      return first == waiter ? EMPTY : this;
    }
    Lineup rest =
        earlier.first == waiter || waiter.ticket <= earlier.lastTicket
            ? join(earlier.without(waiter), later)
            : join(earlier, later.without(waiter));
    return rest.size == size ? this : rest;
  }

  private static Lineup join(Lineup earlier, Lineup later) {
    if (earlier.size == 0) {
      return later;
    }
    return later.size == 0 ? earlier : new Lineup(earlier, later);
  }

  /** Returns the threads of the chosen waiters, longest waiter first. */
  List<Thread> threads(Predicate<Waiter> chosen) {
    List<Thread> threads = new ArrayList<>();
    collect(chosen, threads);
    return threads;
  }

  private void collect(Predicate<Waiter> chosen, List<Thread> threads) {
    if (earlier != null && later != null) {
      earlier.collect(chosen, threads);
      later.collect(chosen, threads);
    } else if (first != null && chosen.test(first)) {
      threads.add(first.thread);
    }
  }
}
