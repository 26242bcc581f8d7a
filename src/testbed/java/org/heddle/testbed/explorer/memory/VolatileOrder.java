package org.heddle.testbed.explorer.memory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Reordering;

/**
 * RC11's rule that volatile accesses and full fences fall into one order: its relation <em>psc</em>
 * has no cycle. Only an access that is out of order can close one, so only such an access is tried.
 * What the runtime keeps, such as a monitor, counts as volatile.
 */
final class VolatileOrder {
  /** If more events than this could be in a cycle, there is taken to be one. */
  static final int MOST_EVENTS = 2_000;

  /**
   * An access or a full fence.
   *
   * @param rank that of the write which it makes or, if it makes none, reads
   * @param before what happens before the event that precedes it on its thread
   * @param known what happens before it
   */
  record Node(Event event, boolean isVolatile, double rank, VectorClock before, VectorClock known) {
    boolean isFence() {
      return event.kind == Event.Kind.FENCE;
    }

    boolean isOrIsAfter(Node other) {
      return event.thread == other.event.thread
          ? other.event.index <= event.index
          : known.covers(other.event);
    }

    boolean sharesLocationWith(Node other) {
      return event.location != null && event.location.equals(other.event.location);
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private boolean hasFence;

  /** No edge leads back to an event before this one. */
  private int earliestMissed = Integer.MAX_VALUE;

  void add(Node node) {
    nodes.add(node);
    hasFence |= node.isFence();
    Reordering reordering = node.event().reordering;
    earliestMissed =
        reordering == null ? earliestMissed : Math.min(earliestMissed, reordering.missed().index);
  }

  boolean hasFence() {
    return hasFence;
  }

  /** The events that a cycle could pass through, if an access missed this write. */
  List<Node> since(Event missed) {
    int first = nodes.size();
    while (first > 0
        && nodes.get(first - 1).event().index >= Math.min(earliestMissed, missed.index)) {
      first--;
    }
    return nodes.subList(first, nodes.size());
  }

  /** Whether one more access would close a cycle among some events. */
  static boolean closesCycle(List<Node> events, Node access) {
    return new PscClosure(events, access).comesBack();
  }

  /** All that psc puts after the access, or after a fence that happens before it. */
  private static final class PscClosure {
    private final List<Node> nodes;
    private final Node access;
    private final List<Node> fences;
    private final Set<Event> reached = new HashSet<>();
    private final Set<Event> afterFence = new HashSet<>();
    private final Deque<Node> open = new ArrayDeque<>();

    PscClosure(List<Node> events, Node access) {
      nodes = new ArrayList<>(events);
      nodes.add(access);
      this.access = access;
      fences = events.stream().filter(Node::isFence).toList();
    }

    boolean comesBack() {
      if (access.isVolatile()) {
        leave(access, false);
        if (reaches(node -> node.event().equals(access.event()))) {
          return true;
        }
      }
      leave(access, true);
      return reaches(node -> node.isFence() && access.isOrIsAfter(node));
    }

    private boolean reaches(Predicate<Node> goal) {
      while (!open.isEmpty()) {
        Node node = open.pop();
        if (goal.test(node)) {
          return true;
        }
        if (!node.isFence()) {
          leave(node, false);
        }
        for (Node later : node.isFence() ? nodes : List.<Node>of()) {
          if (later.isOrIsAfter(node) && afterFence.add(later.event())) {
            leave(later, true);
          }
        }
      }
      return nodes.stream().anyMatch(node -> reached.contains(node.event()) && goal.test(node));
    }

    /** Follows the edges from a volatile access, or from any that a fence happens before. */
    private void leave(Node from, boolean forFence) {
      for (Node to : nodes) {
        boolean isDirect = isScBefore(from, to);
        if (isDirect && to.isVolatile()) {
          reach(to);
        }
        if (isDirect || (forFence && isCoherenceBefore(from, to))) {
          for (Node fence : fences) {
            if (fence.isOrIsAfter(to)) {
              reach(fence);
            }
          }
        }
      }
    }

    private void reach(Node node) {
      if (reached.add(node.event())) {
        open.push(node); // The latest comes out first, which is the quickest way to the access.
      }
    }
  }

  /** RC11's <em>scb</em>. */
  private static boolean isScBefore(Node first, Node second) {
    Event earlier = first.event();
    Event later = second.event();
    if (earlier.thread == later.thread || later.kind.dependsOnAll()) {
      return earlier.index < later.index;
    }
    if (!first.sharesLocationWith(second)) {
      return second.before().passes(earlier);
    }
    if (!later.kind.isAccess()) {
      return earlier.index < later.index && (earlier.kind.writes || later.kind.writes);
    }
    return second.known().covers(earlier) || (later.kind.writes && first.rank() < second.rank());
  }

  /** RC11's <em>eco</em>. */
  private static boolean isCoherenceBefore(Node first, Node second) {
    return first.sharesLocationWith(second)
        && first.event().kind.isAccess()
        && (first.rank() < second.rank()
            || (first.rank() == second.rank()
                && first.event().kind.writes
                && !second.event().kind.writes));
  }
}
