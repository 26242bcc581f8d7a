import java.util.*;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A sorted list whose readers take no lock. A removal marks its node, and unlinks it later. A poll
 * finds its key and then removes it, as in the usual skip list.
 */
public class Chain {
  enum Fault {
    /** It does not ask again if the node that it gives is removed, but only if it is unlinked. */
    LOWER_MISSES_A_MARK,
    /** It gives the last node that was there as it went by. */
    LOWER_NEVER_LOOKS_BACK,
    POLL_IGNORES_A_RIVAL,
    DESCENDS_BY_POSITION
  }

  static final Set<Fault> FAULTS = Set.of();

  private static final class Node {
    final int key;
    final AtomicBoolean removed = new AtomicBoolean();
    volatile boolean unlinked;
    volatile Node next;

    Node(int key, Node next) {
      this.key = key;
      this.next = next;
    }
  }

  private final Node head = new Node(Integer.MIN_VALUE, null);
  private final boolean missesAMark = FAULTS.contains(Fault.LOWER_MISSES_A_MARK);
  private final boolean neverLooksBack = FAULTS.contains(Fault.LOWER_NEVER_LOOKS_BACK);

  public synchronized boolean add(Integer key) {
    Node before = head;
    while (before.next != null && before.next.key < key) {
      before = before.next;
    }
    Node after = before.next;
    if (after != null && after.key == key) {
      if (!after.removed.get()) {
        return false;
      }
      unlink(after);
    }
    before.next = new Node(key, before.next);
    return true;
  }

  public boolean remove(Integer key) {
    Node node = nodeOf(key);
    return node != null && take(node);
  }

  public boolean contains(Integer key) {
    Node node = nodeOf(key);
    return node != null && !node.removed.get();
  }

  public Integer lower(Integer key) {
    Node node = below(key);
    return node == head ? null : node.key;
  }

  public Integer pollFirst() {
    for (Node first = head.next; first != null; first = head.next) {
      if (take(first) || FAULTS.contains(Fault.POLL_IGNORES_A_RIVAL)) {
        return first.key;
      }
      unlink(first);
    }
    return null;
  }

  public Iterator<Integer> descendingIterator() {
    List<Integer> seen = new ArrayList<>();
    if (FAULTS.contains(Fault.DESCENDS_BY_POSITION)) {
      for (int place = keys().size() - 1; place >= 0; place--) {
        keys().stream().skip(place).findFirst().ifPresent(seen::add);
      }
    } else {
      for (Integer key = lower(Integer.MAX_VALUE); key != null; key = lower(key)) {
        seen.add(key);
      }
    }
    return seen.iterator();
  }

  private Node below(int key) {
    while (true) {
      Node best = head;
      Node node = head;
      for (Node next = node.next; next != null && next.key < key; next = node.next) {
        node = next;
        best = node.removed.get() ? best : node;
      }
      if (neverLooksBack) {
        return best;
      }
      if (best == node && !(missesAMark ? node.unlinked : node.removed.get())) {
        return node;
      }
      unlink(node);
    }
  }

  private synchronized List<Integer> keys() {
    List<Integer> keys = new ArrayList<>();
    for (Node node = head.next; node != null; node = node.next) {
      if (!node.removed.get()) {
        keys.add(node.key);
      }
    }
    return keys;
  }

  private Node nodeOf(int key) {
    Node node = head.next;
    while (node != null && node.key < key) {
      node = node.next;
    }
    return node != null && node.key == key ? node : null;
  }

  private boolean take(Node node) {
    boolean won = node.removed.compareAndSet(false, true);
    if (won) {
      unlink(node);
    }
    return won;
  }

  private synchronized void unlink(Node node) {
    for (Node before = head; before.next != null; before = before.next) {
      if (before.next == node) {
        node.unlinked = true;
        before.next = node.next;
        return;
      }
    }
  }
}
