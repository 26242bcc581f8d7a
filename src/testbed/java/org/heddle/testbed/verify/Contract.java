package org.heddle.testbed.verify;

import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TransferQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * The interfaces that a class can be checked against. Of the queues, the more specific come first.
 */
public enum Contract {
  TRANSFER_QUEUE(TransferQueue.class),
  BLOCKING_QUEUE(BlockingQueue.class),
  DEQUE(Deque.class),
  QUEUE(Queue.class),
  MAP(Map.class),
  SET(Set.class),
  LIST(List.class),
  READ_WRITE_LOCK(ReadWriteLock.class),
  LOCK(Lock.class),
  EXECUTOR(ExecutorService.class),
  PLAIN_EXECUTOR(Executor.class),
  NAVIGABLE_MAP(NavigableMap.class),
  NAVIGABLE_SET(NavigableSet.class);

  final Class<?> type;

  Contract(Class<?> type) {
    this.type = type;
  }

  /** The contracts of the interfaces that the class implements. */
  static Set<Contract> of(Class<?> implementation) {
    Set<Contract> contracts = EnumSet.noneOf(Contract.class);
    Arrays.stream(values())
        .filter(contract -> contract.type.isAssignableFrom(implementation))
        .forEach(contracts::add);
    return contracts;
  }

  /** The contracts without those that another of them includes. */
  static List<Contract> mostSpecific(Set<Contract> contracts) {
    return contracts.stream()
        .filter(
            one ->
                contracts.stream()
                    .noneMatch(other -> other != one && one.type.isAssignableFrom(other.type)))
        .toList();
  }

  /** Whether it is about elements that go in and come out. */
  boolean holdsElements() {
    return Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
