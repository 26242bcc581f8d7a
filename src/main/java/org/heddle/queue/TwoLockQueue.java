package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.heddle.atomic.AtomicInteger;
import org.heddle.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The two-lock queue of Michael and Scott ("Simple, Fast, and Practical Non-Blocking and Blocking
 * Concurrent Queue Algorithms", 1996), made bounded and blocking by an atomic count.
 *
 * <p>An element is in the queue from the increment of the count to its decrement. A producer links
 * before it increments and a consumer reads the count before it unlinks, which also publishes the
 * node from one lock to the other.
 *
 * <p>Signalling the far end needs that end's lock, so it is done only when the queue stops being
 * empty or full. Whoever is woken then wakes the next of its own kind if there is more to do: the
 * cascade. Whoever needs both locks gets the take lock first, because the target of {@code drainTo}
 * runs under that one and may call the queue. The model is {@code models/TwoLockQueue}.
 */
abstract class TwoLockQueue<E> extends AbstractBlockingQueue<E> {
  /**
   * The sentinel and removed nodes have no item. A former sentinel links to itself: it then keeps
   * no other node alive, and tells a cursor to go on from the head.
   */
  private static final class Node<E> {
    @Nullable E item;
    @Nullable Node<E> next;

    Node(@Nullable E item) {
      this.item = item;
    }
  }

  private final AtomicInteger count = new AtomicInteger();
  private final ReentrantLock putLock = new ReentrantLock();
  private final Condition notFull = putLock.newCondition();
  private final ReentrantLock takeLock = new ReentrantLock();
  private final Condition notEmpty = takeLock.newCondition();

  /** The sentinel before the first element. Guarded by the take lock. */
  private Node<E> head = new Node<>(null);

  /** The one node with no successor. Guarded by the put lock. */
  private Node<E> last = head;

  /** Protected so that a subclass in another package can be deserialized. */
  protected TwoLockQueue() {}

  abstract int capacity();

  /** Adds a node under the put lock, given room. Returns whether the queue was empty. */
  private boolean enqueue(Node<E> node) {
    last.next = node;
    last = node;
    int before = count.getAndIncrement(); // Linearization point.
    if (before + 1 < capacity()) {
      notFull.signal(); // The cascade.
    }
    return before == 0;
  }

  /** Returns the first element, which must exist, under the take lock. */
  private E first() {
    return requireNonNull(requireNonNull(head.next).item);
  }

  /** Drops the first element under the take lock. Returns whether the queue was full. */
  private boolean dequeue() {
    Node<E> sentinel = head;
    Node<E> node = requireNonNull(sentinel.next);
    node.item = null;
    head = node;
    sentinel.next = sentinel;
    int before = count.getAndDecrement(); // Linearization point.
    if (before > 1) {
      notEmpty.signal(); // The cascade.
    }
    return before == capacity();
  }

  private void unlockPut(boolean wasEmpty) {
    putLock.unlock();
    if (wasEmpty) {
      signalFarEnd(takeLock, notEmpty);
    }
  }

  private void unlockTake(boolean wasFull) {
    takeLock.unlock();
    if (wasFull) {
      signalFarEnd(putLock, notFull);
    }
  }

  private static void signalFarEnd(ReentrantLock lock, Condition condition) {
    lock.lock();
    try {
      condition.signal();
    } finally {
      lock.unlock();
    }
  }

  final boolean insertNow(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    if (count.get() == capacity()) { // Linearization point when full.
      return false;
    }
    boolean wasEmpty = false;
    putLock.lock();
    try {
      if (count.get() == capacity()) { // Linearization point when full.
        return false;
      }
      wasEmpty = enqueue(node);
      return true;
    } finally {
      unlockPut(wasEmpty);
    }
  }

  private boolean insert(E element, long limit) throws InterruptedException {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    boolean wasEmpty = false;
    putLock.lockInterruptibly();
    try {
      while (count.get() == capacity()) {
        if (limit == 0) {
          return false;
        }
        limit = Timeouts.await(notFull, limit);
      }
      wasEmpty = enqueue(node);
      return true;
    } finally {
      unlockPut(wasEmpty);
    }
  }

  @Override
  public boolean offer(E element) {
    return insertNow(element);
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return insert(element, Timeouts.of(timeout, unit));
  }

  @Override
  public void put(E element) throws InterruptedException {
    insert(element, Timeouts.UNTIMED);
  }

  @Override
  public @Nullable E poll() {
    if (count.get() == 0) { // Linearization point when empty.
      return null;
    }
    boolean wasFull = false;
    takeLock.lock();
    try {
      if (count.get() == 0) { // Linearization point when empty.
        return null;
      }
      E element = first();
      wasFull = dequeue();
      return element;
    } finally {
      unlockTake(wasFull);
    }
  }

  @Override
  final @Nullable E extract(long limit) throws InterruptedException {
    boolean wasFull = false;
    takeLock.lockInterruptibly();
    try {
      while (count.get() == 0) {
        if (limit == 0) {
          return null;
        }
        limit = Timeouts.await(notEmpty, limit);
      }
      E element = first();
      wasFull = dequeue();
      return element;
    } finally {
      unlockTake(wasFull);
    }
  }

  @Override
  final int drain(Collection<? super E> target, int max) {
    boolean wasFull = false;
    takeLock.lock();
    try {
      int wanted = Math.min(max, count.get()); // Fixed now, or producers could keep this going.
      int moved = 0;
      for (; moved < wanted && count.get() > 0; moved++) {
        Node<E> sentinel = head;
        target.add(first());
        if (head == sentinel && count.get() > 0) { // The target may have re-entered and taken it.
          wasFull |= dequeue();
        }
      }
      return moved;
    } finally {
      unlockTake(wasFull); // Also when the target threw.
    }
  }

  @Override
  public @Nullable E peek() {
    takeLock.lock();
    try {
      return count.get() == 0 ? null : first(); // A node may be linked but not yet counted.
    } finally {
      takeLock.unlock();
    }
  }

  @Override
  public int size() {
    return count.get();
  }

  @Override
  public int remainingCapacity() {
    return capacity() - count.get();
  }

  /** Runs an action with both ends at rest. Everything below is used only this way. */
  private <T extends @Nullable Object> T withBothLocks(Supplier<T> action) {
    takeLock.lock();
    try {
      putLock.lock();
      try {
        return action.get();
      } finally {
        putLock.unlock();
      }
    } finally {
      takeLock.unlock();
    }
  }

  /** Returns the predecessor of the first wanted node past {@code start}, or null if none is. */
  private @Nullable Node<E> before(Node<E> start, Predicate<Node<E>> wanted) {
    Node<E> pred = start;
    for (Node<E> node = pred.next; node != null; node = node.next) {
      if (wanted.test(node)) {
        return pred;
      }
      pred = node;
    }
    return null;
  }

  /** Removes the node after {@code pred}, if that is not null. Its link stays, for cursors. */
  private boolean unlinkAfter(@Nullable Node<E> pred) {
    if (pred == null) {
      return false;
    }
    if (pred == head) { // The head must move, so that a drainTo whose target calls this can tell.
      if (dequeue()) {
        notFull.signal();
      }
      return true;
    }
    Node<E> node = requireNonNull(pred.next);
    node.item = null;
    pred.next = node.next;
    if (last == node) {
      last = pred;
    }
    if (count.getAndDecrement() == capacity()) { // Linearization point.
      notFull.signal();
    }
    return true;
  }

  @Override
  public boolean contains(@Nullable Object wanted) {
    return wanted != null
        && withBothLocks(() -> before(head, node -> wanted.equals(node.item)) != null);
  }

  @Override
  public boolean remove(@Nullable Object unwanted) {
    return unwanted != null
        && withBothLocks(() -> unlinkAfter(before(head, node -> unwanted.equals(node.item))));
  }

  @Override
  public void clear() {
    withBothLocks(this::dropAll);
  }

  private int dropAll() {
    for (Node<E> node = head.next; node != null; node = node.next) {
      node.item = null;
      head.next = head;
      head = node;
    }
    int dropped = count.getAndSet(0); // Linearization point.
    if (dropped == capacity()) {
      notFull.signal();
    }
    return dropped;
  }

  @Override
  final List<E> snapshot() {
    return withBothLocks(
        () -> {
          List<E> copy = new ArrayList<>(count.get());
          for (Node<E> node = head.next; node != null; node = node.next) {
            copy.add(requireNonNull(node.item));
          }
          return copy;
        });
  }

  @Override
  final Cursor<E> cursor() {
    return new NodeCursor();
  }

  private final class NodeCursor implements Cursor<E> {
    /** A node before {@link #previous}, which spares each removal a search from the head. */
    private @Nullable Node<E> anchor;

    private @Nullable Node<E> previous;
    private @Nullable Node<E> current;

    @Override
    public @Nullable E advance() {
      return TwoLockQueue.this.<@Nullable E>withBothLocks(this::step);
    }

    private @Nullable E step() {
      previous = current;
      Node<E> node = previous == null ? head : previous;
      do {
        node = node.next == node ? head.next : node.next;
      } while (node != null && node.item == null);
      current = node;
      return node == null ? null : node.item;
    }

    @Override
    public boolean removePrevious() {
      return withBothLocks(this::unlinkPrevious);
    }

    private boolean unlinkPrevious() {
      if (requireNonNull(previous).item == null) {
        return false;
      }
      Node<E> start = anchor == null || anchor.item == null ? head : anchor;
      anchor = before(start, node -> node == previous);
      return unlinkAfter(anchor);
    }
  }
}
