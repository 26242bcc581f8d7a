package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;
import org.heddle.internal.Fields;
import org.heddle.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An element on offer (a data node) or a consumer's request for one, in a {@link DualStructure}.
 *
 * <p>A node is live until one compare-and-set on its item kills it, for good. A match, a removal
 * and a cancellation all compete for that one step, so exactly one of them happens.
 *
 * <pre>
 *            live                    dead
 * data       element, or a Loan      null
 * request    null                    the element given, then CLOSED; or CLOSED if cancelled
 * </pre>
 */
final class DualNode<E> {
  private static final Object CLOSED = new Object();
  private static final VarHandle ITEM = Fields.handle(MethodHandles.lookup(), "item", Object.class);
  private static final VarHandle NEXT =
      Fields.handle(MethodHandles.lookup(), "next", DualNode.class);

  /**
   * Stands in for an element while {@code drainTo} offers it to a collection that may throw.
   * Whoever else wants the element waits for the outcome, on a lock that the drainer holds until
   * then.
   */
  private record Loan(Object element, ReentrantLock outcome) {
    @SuppressWarnings("LockNotBeforeTry") // Nothing runs between the lock and the unlock.
    void awaitOutcome() {
      if (outcome.isHeldByCurrentThread()) {
        throw new IllegalStateException("The target of drainTo is taking from the queue it drains");
      }
      outcome.lock();
      outcome.unlock();
    }
  }

  final boolean isData;
  private volatile @Nullable Object item;
  volatile @Nullable DualNode<E> next;

  /**
   * The thread to wake. It writes this and then reads the item, while a matcher writes the item and
   * then reads this, so at least one of them sees the other.
   */
  volatile @Nullable Thread waiter;

  private DualNode(boolean isData) {
    this.isData = isData;
  }

  static <E> DualNode<E> data(E element) {
    DualNode<E> node = new DualNode<>(true);
    ITEM.set(node, requireNonNull(element, "element")); // Plain: the CAS that adds it publishes it.
    return node;
  }

  static <E> DualNode<E> request() {
    return new DualNode<>(false);
  }

  /** Returns a dead data node. */
  static <E> DualNode<E> sentinel() {
    return new DualNode<>(true);
  }

  /** For a node that has not been added yet. Plain: the CAS that adds it publishes the link. */
  void placeOn(@Nullable DualNode<E> below) {
    NEXT.set(this, below);
  }

  boolean casNext(@Nullable DualNode<E> expected, @Nullable DualNode<E> update) {
    return NEXT.compareAndSet(this, expected, update);
  }

  boolean isLive() {
    return (item != null) == isData;
  }

  @SuppressWarnings("unchecked") // Callers have ruled out CLOSED and loans.
  private @Nullable E cast(@Nullable Object element) {
    return (E) element;
  }

  /** Returns the element of a data node, or null if the node is dead. */
  @Nullable E element() {
    Object current = item;
    return cast(current instanceof Loan loan ? loan.element() : current);
  }

  /** Swaps a data node's element for the replacement. Returns null if the node is dead. */
  private @Nullable E claim(@Nullable ReentrantLock loanOutcome) {
    while (true) {
      Object current = item;
      if (current == null) {
        return null;
      }
      if (current instanceof Loan loan) {
        loan.awaitOutcome();
        continue;
      }
      Object replacement = loanOutcome == null ? null : new Loan(current, loanOutcome);
      if (ITEM.compareAndSet(this, current, replacement)) { // Linearization point, unless a loan.
        return cast(current);
      }
    }
  }

  /** Takes a data node's element and releases its producer. Returns null if the node is dead. */
  @Nullable E tryTake() {
    E element = claim(null);
    if (element != null) {
      wake();
    }
    return element;
  }

  /** As {@link #tryTake}, into a collection. If that throws, the node stays live and in place. */
  boolean tryMoveTo(Collection<? super E> target) {
    ReentrantLock outcome = new ReentrantLock();
    outcome.lock();
    try {
      E element = claim(outcome);
      if (element == null) {
        return false;
      }
      try {
        target.add(element);
      } catch (Throwable e) {
        item = element;
        throw e;
      }
      item = null; // Linearization point.
    } finally {
      outcome.unlock();
    }
    wake();
    return true;
  }

  /** Fulfils a request and releases its consumer. Returns false if the node is dead. */
  boolean tryFulfil(E element) {
    boolean matched = ITEM.compareAndSet(this, null, element); // Linearization point.
    if (matched) {
      wake();
    }
    return matched;
  }

  /** Returns the element that fulfilled this request, and lets go of it. */
  E collect() {
    E element = requireNonNull(cast(item));
    item = CLOSED;
    return element;
  }

  /** Links the node to itself. Pairs with the read of next, so that head is seen to have moved. */
  void retire() {
    NEXT.setRelease(this, this);
  }

  /** Withdraws the node, for its owner. Returns false if it has been matched. */
  boolean tryCancel() {
    return isData ? claim(null) != null : ITEM.compareAndSet(this, null, CLOSED);
  }

  private void wake() {
    Thread sleeper = waiter;
    if (sleeper != null) {
      LockSupport.unpark(sleeper);
    }
  }
}
