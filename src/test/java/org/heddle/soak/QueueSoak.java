package org.heddle.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TransferQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.heddle.testbed.plain.Heap;
import org.jspecify.annotations.Nullable;

/** The even threads produce and the odd ones consume, each call in a way drawn at random. */
final class QueueSoak {
  /** Producers pause at this many elements, so that only a leak can fill the heap. */
  private static final int BACKLOG = 2_000;

  /** What an empty queue may keep beyond what a new one has. */
  private static final int SLACK = 16;

  private static final int NOBODY = -1;

  private final Queue<Item> queue;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicLong received = new AtomicLong();
  private final AtomicInteger producers = new AtomicInteger(Crowd.THREADS / 2);
  private final boolean isFifo;

  /**
   * @param producer {@link #NOBODY} for the item that tells a consumer to stop
   */
  record Item(int producer, long number, long due, AtomicBoolean taken) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - System.nanoTime(), NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.signum(due - ((Item) other).due);
    }
  }

  QueueSoak(Queue<Item> queue, boolean isFifo) {
    this.queue = queue;
    this.isFifo = isFifo;
  }

  /** Returns how many elements have passed through. */
  long run() {
    int objectsWhenNew = Heap.count(queue);
    Crowd.run(
        () -> received.get() > 0,
        (thread, goOn) -> {
          if (thread % 2 == 0) {
            produce(thread, goOn);
          } else {
            consume();
          }
        });
    while (!queue.isEmpty()) {
      Item left = queue.poll(); // Null until a delayed one is due.
      if (left != null) {
        receive(left, new long[Crowd.THREADS]);
      }
    }
    assertEquals(sent.get(), received.get(), "elements received");

    assertTrue(
        Heap.count(queue) <= objectsWhenNew + SLACK,
        "the empty queue has " + Heap.count(queue) + " objects");
    return sent.get();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding only lets the consumers catch up.
  private void produce(int thread, BooleanSupplier goOn) {
    for (long number = 1; goOn.getAsBoolean(); number++) {
      if (sent.get() - received.get() > BACKLOG) {
        Thread.yield();
      } else if (send(
          new Item(thread, number, System.nanoTime() + Crowd.timeout(), new AtomicBoolean()))) {
        sent.incrementAndGet();
      }
    }
    int stops = producers.decrementAndGet() == 0 ? Crowd.THREADS / 2 : 0;
    while (stops > 0) {
      stops -= send(new Item(NOBODY, 0, System.nanoTime(), new AtomicBoolean())) ? 1 : 0;
    }
  }

  /**
   * An element that is refused, or whose call is interrupted, is marked, so that it must never
   * arrive.
   */
  private boolean send(Item item) {
    boolean accepted;
    try {
      accepted = trySend(item);
    } catch (InterruptedException e) {
      accepted = false;
    }
    assertFalse(
        !accepted && item.taken().getAndSet(true), "an element that was refused has arrived");
    return accepted;
  }

  private boolean trySend(Item item) throws InterruptedException {
    if (!(queue instanceof BlockingQueue<Item> blocking)) {
      return queue.offer(item);
    }
    int way = Crowd.choice(blocking instanceof TransferQueue<Item> ? 5 : 3);
    switch (way) {
      case 0 -> {
        return blocking.offer(item);
      }
      case 1 -> {
        return blocking.offer(item, Crowd.timeout(), NANOSECONDS);
      }
      case 2 -> blocking.put(item);
      case 3 -> ((TransferQueue<Item>) blocking).transfer(item);
      default -> {
        return ((TransferQueue<Item>) blocking).tryTransfer(item, Crowd.timeout(), NANOSECONDS);
      }
    }
    return true;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding only lets the producers catch up.
  private void consume() {
    long[] latest = new long[Crowd.THREADS];
    while (true) {
      Item item;
      try {
        item = tryTake();
      } catch (InterruptedException e) {
        continue;
      }
      if (item == null) {
        Thread.yield();
      } else if (item.producer() == NOBODY) {
        return;
      } else {
        receive(item, latest);
      }
    }
  }

  private @Nullable Item tryTake() throws InterruptedException {
    int way = Crowd.choice(queue instanceof BlockingQueue<Item> ? 8 : 2);
    if (way == 0) {
      return queue.poll();
    }
    if (way == 1) {
      Item first = queue.peek();
      return first != null && queue.remove(first) ? first : null;
    }
    BlockingQueue<Item> blocking = (BlockingQueue<Item>) queue;
    if (way == 2) {
      List<Item> one = new ArrayList<>();
      return blocking.drainTo(one, 1) == 1 ? one.get(0) : null;
    }
    return way < 5 ? blocking.poll(Crowd.timeout(), NANOSECONDS) : blocking.take();
  }

  private void receive(Item item, long[] latest) {
    assertFalse(
        item.taken().getAndSet(true), "an element has arrived twice, or after it was refused");
    assertTrue(
        !isFifo || item.number() > latest[item.producer()],
        "one producer's elements are out of order");
    latest[item.producer()] = item.number();
    received.incrementAndGet();
  }
}
