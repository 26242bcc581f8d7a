package org.heddle.queue;

import java.util.concurrent.BlockingQueue;

/** Every blocking queue, beside its namesake in the JDK. Unbounded ones ignore the capacity. */
enum BlockingKind {
  BOUNDED_ARRAY,
  BOUNDED_FAIR_ARRAY,
  BOUNDED_LINKED,
  BOUNDED_DEQUE,
  HEAP_PRIORITY,
  HEAP_DELAY,
  TRANSFER,
  HANDOFF_UNFAIR,
  HANDOFF_FAIR;

  BlockingQueue<Parcel> create(int capacity) {
    return switch (this) {
      case BOUNDED_ARRAY -> new ArrayBlockingQueue<>(capacity);
      case BOUNDED_FAIR_ARRAY -> new ArrayBlockingQueue<>(capacity, true);
      case BOUNDED_LINKED -> new LinkedBlockingQueue<>(capacity);
      case BOUNDED_DEQUE -> new LinkedBlockingDeque<>(capacity);
      case HEAP_PRIORITY -> new PriorityBlockingQueue<>(1);
      case HEAP_DELAY -> new DelayQueue<>();
      case TRANSFER -> new LinkedTransferQueue<>();
      case HANDOFF_UNFAIR -> new SynchronousQueue<>();
      case HANDOFF_FAIR -> new SynchronousQueue<>(true);
    };
  }

  BlockingQueue<Parcel> createJdk(int capacity) {
    return switch (this) {
      case BOUNDED_ARRAY, BOUNDED_FAIR_ARRAY ->
          new java.util.concurrent.ArrayBlockingQueue<>(capacity);
      case BOUNDED_LINKED -> new java.util.concurrent.LinkedBlockingQueue<>(capacity);
      case BOUNDED_DEQUE -> new java.util.concurrent.LinkedBlockingDeque<>(capacity);
      case HEAP_PRIORITY -> new java.util.concurrent.PriorityBlockingQueue<>();
      case HEAP_DELAY -> new java.util.concurrent.DelayQueue<>();
      case TRANSFER -> new java.util.concurrent.LinkedTransferQueue<>();
      case HANDOFF_UNFAIR, HANDOFF_FAIR -> new java.util.concurrent.SynchronousQueue<>();
    };
  }

  /** A queue that holds these parcels and, if it is bounded, is full. */
  BlockingQueue<Parcel> filledWith(int... numbers) {
    BlockingQueue<Parcel> queue = create(numbers.length);
    queue.addAll(Parcel.listOf(numbers));
    return queue;
  }

  boolean isHeap() {
    return name().startsWith("HEAP");
  }

  boolean isHandOff() {
    return name().startsWith("HANDOFF");
  }
}
