package org.heddle.queue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TransferQueue;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in-first-out queue in which a producer may wait until its element is received.
 *
 * <p>{@code offer}, {@code poll}, {@code peek}, {@code isEmpty}, {@code contains}, {@code remove},
 * {@code tryTransfer} and {@code hasWaitingConsumer} are linearizable and take no lock, with one
 * exception: while {@code drainTo} is adding an element to its target, other takers of that element
 * wait, because it stays in the queue if the target throws. Waiting consumers are served in the
 * order they came. Removing an element by any means releases a producer that is transferring it.
 *
 * <p>{@code size} and {@code getWaitingConsumerCount} walk the queue and are not atomic; nor are
 * the bulk operations. Iterators are weakly consistent. The algorithm is in {@code DualQueue}, and
 * the model is {@code models/DualQueue}.
 *
 * @param <E> the type of the elements
 */
public class LinkedTransferQueue<E> extends AbstractBlockingQueue<E>
    implements TransferQueue<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient DualQueue<E> nodes;

  /** Creates an empty queue. */
  public LinkedTransferQueue() {
    this(DualStructure.DEFAULT_SPINS);
  }

  /** Creates a queue of the given elements, in their iteration order. */
  public LinkedTransferQueue(Collection<? extends E> elements) {
    this();
    elements.forEach(nodes::add);
  }

  /** Creates an empty queue whose first waiter spins so many times before it parks. */
  LinkedTransferQueue(int spins) {
    nodes = new DualQueue<>(spins);
  }

  // No insertion calls another: subclasses redefine offer alone, to make a thread pool grow early.

  @Override
  public boolean add(E element) {
    nodes.add(element);
    return true;
  }

  @Override
  public boolean offer(E element) {
    nodes.add(element);
    return true;
  }

  /** Inserts the element at once, since the queue is never full, and returns true. */
  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) {
    nodes.add(element);
    return true;
  }

  /** Inserts the element at once, since the queue is never full. */
  @Override
  public void put(E element) {
    nodes.add(element);
  }

  @Override
  public boolean tryTransfer(E element) {
    return nodes.tryGive(element);
  }

  @Override
  public boolean tryTransfer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return nodes.give(element, Timeouts.of(timeout, unit));
  }

  @Override
  public void transfer(E element) throws InterruptedException {
    nodes.give(element, Timeouts.UNTIMED);
  }

  @Override
  public @Nullable E poll() {
    return nodes.tryTake();
  }

  @Override
  final @Nullable E extract(long limit) throws InterruptedException {
    return nodes.take(limit);
  }

  @Override
  final int drain(Collection<? super E> target, int max) {
    return nodes.drain(target, max);
  }

  @Override
  public @Nullable E peek() {
    return nodes.peek();
  }

  @Override
  public boolean isEmpty() {
    return nodes.firstData() == null;
  }

  @Override
  public int size() {
    return nodes.count(true);
  }

  @Override
  public int remainingCapacity() {
    return Integer.MAX_VALUE;
  }

  @Override
  public boolean hasWaitingConsumer() {
    DualNode<E> first = nodes.first();
    return first != null && !first.isData;
  }

  @Override
  public int getWaitingConsumerCount() {
    return nodes.count(false);
  }

  @Override
  public boolean contains(@Nullable Object wanted) {
    return wanted != null && super.contains(wanted);
  }

  @Override
  public boolean remove(@Nullable Object unwanted) {
    return unwanted != null && nodes.remove(unwanted);
  }

  @Override
  final Cursor<E> cursor() {
    return nodes.cursor();
  }

  @Override
  final List<E> snapshot() {
    List<E> copy = new ArrayList<>();
    new CursorIterator<>(cursor()).forEachRemaining(copy::add);
    return copy;
  }

  /** Writes the elements in order, then null. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, snapshot());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    DualQueue<E> empty = new DualQueue<>(DualStructure.DEFAULT_SPINS);
    Fields.restore(LinkedTransferQueue.class, this, "nodes", empty);
    SerialForm.<E>readElements(in, empty::add);
  }
}
