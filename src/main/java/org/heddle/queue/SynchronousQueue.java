package org.heddle.queue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A queue with no room at all: each insertion meets a removal, and neither completes alone.
 *
 * <p>A fair queue pairs waiting threads in the order they came. An unfair one prefers the latest,
 * which lets the others stay asleep. A call that times out or is interrupted has handed over
 * nothing. No lock is taken, except that while {@code drainTo} is adding an element to its target,
 * other takers of that element wait: its producer goes on waiting if the target throws.
 *
 * <p>As a collection it is always empty, whoever is waiting. The algorithms are in {@code
 * DualQueue} (fair) and {@code DualStack}, each with a model of its name.
 *
 * @param <E> the type of the elements
 */
public class SynchronousQueue<E> extends AbstractBlockingQueue<E>
    implements BlockingQueue<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The whole of the serial form. */
  private final boolean fair;

  private final transient DualStructure<E> waiters;

  /** Creates an unfair queue. */
  public SynchronousQueue() {
    this(false);
  }

  /** Creates a queue that is fair or not. */
  public SynchronousQueue(boolean fair) {
    this(fair, DualStructure.DEFAULT_SPINS);
  }

  /** Creates a queue whose first waiter spins so many times before it parks. */
  SynchronousQueue(boolean fair, int spins) {
    this.fair = fair;
    waiters = newWaiters(spins);
  }

  private DualStructure<E> newWaiters(int spins) {
    return fair ? new DualQueue<>(spins) : new DualStack<>(spins);
  }

  /** Hands the element to a consumer that is already waiting, or returns false. */
  @Override
  public boolean offer(E element) {
    return waiters.tryGive(element);
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return waiters.give(element, Timeouts.of(timeout, unit));
  }

  /** Returns once a consumer has the element. */
  @Override
  public void put(E element) throws InterruptedException {
    waiters.give(element, Timeouts.UNTIMED);
  }

  /** Takes the element of a producer that is already waiting, or returns null. */
  @Override
  public @Nullable E poll() {
    return waiters.tryTake();
  }

  @Override
  final @Nullable E extract(long limit) throws InterruptedException {
    return waiters.take(limit);
  }

  @Override
  final int drain(Collection<? super E> target, int max) {
    return waiters.drain(target, max);
  }

  @Override
  public @Nullable E peek() {
    return null;
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public int remainingCapacity() {
    return 0;
  }

  /** Does nothing: the elements of waiting producers are not in the queue. */
  @Override
  public void clear() {}

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.emptySpliterator();
  }

  @Override
  final Cursor<E> cursor() {
    return new Cursor<>() {
      @Override
      public @Nullable E advance() {
        return null;
      }

      @Override
      public boolean removePrevious() {
        return false;
      }
    };
  }

  @Override
  final List<E> snapshot() {
    return List.of();
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    DualStructure<E> nobody = newWaiters(DualStructure.DEFAULT_SPINS);
    Fields.restore(SynchronousQueue.class, this, "waiters", nobody);
  }
}
