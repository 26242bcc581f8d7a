package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TransferQueue;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The operations of one interface, with its sequential specification.
 *
 * @param face the interface that the calls go through
 */
public record DataType<T>(
    String name,
    Class<? super T> face,
    Shape shape,
    List<Operation<? super T>> operations,
    Model<T> model) {
  /** Why a call ends its scenario in a state for which the interface promises nothing. */
  public static final String UNSPECIFIED = "its result is not specified here";

  /** How an object keeps what it holds. */
  public enum Shape {
    /** In a line, which may have a bound. */
    QUEUE,
    LIST,
    /** By key, so that it matters which keys collide. */
    KEYED,
    CUSTOM
  }

  /** Makes the specification of an object. */
  public interface Model<T> {
    /**
     * Makes an empty one.
     *
     * @param capacity what its constructor was given
     * @param bound the most elements that it holds
     * @param keyOrder that of a class which sorts its keys, or null for their natural order
     */
    T make(int capacity, int bound, ModelQueue.Rules rules, @Nullable Comparator<Object> keyOrder);
  }

  /**
   * A queue that is no deque.
   *
   * @param widest the most specific of Queue, BlockingQueue and TransferQueue that the class has
   */
  public static DataType<Queue<Object>> queue(Class<?> widest, boolean isOrdered) {
    OperationTable<Queue<Object>> table = new OperationTable<>();
    QueueOperations.addQueue(table, isOrdered);
    if (BlockingQueue.class.isAssignableFrom(widest)) {
      QueueOperations.addBlockingQueue(table, isOrdered);
    }
    if (TransferQueue.class.isAssignableFrom(widest)) {
      QueueOperations.addTransferQueue(table);
    }
    return new DataType<>(
        "queue",
        Queue.class,
        Shape.QUEUE,
        table.all,
        (capacity, bound, rules, keyOrder) -> new ModelQueue(bound, rules));
  }

  public static DataType<Deque<Object>> deque(boolean isBlocking) {
    OperationTable<Deque<Object>> table = new OperationTable<>();
    QueueOperations.addDeque(table);
    if (isBlocking) {
      QueueOperations.addBlockingQueue(table, true);
      QueueOperations.addBlockingDeque(table);
    }
    return new DataType<>(
        "deque",
        Deque.class,
        Shape.QUEUE,
        table.all,
        (capacity, bound, rules, keyOrder) -> new LinkedBlockingDeque<>(Math.max(1, bound)));
  }

  public static DataType<Map<Object, Object>> map() {
    OperationTable<Map<Object, Object>> table = new OperationTable<>();
    KeyedOperations.addMap(table);
    return new DataType<>(
        "map",
        Map.class,
        Shape.KEYED,
        table.all,
        (capacity, bound, rules, keyOrder) -> new HashMap<>());
  }

  public static DataType<Set<Object>> set() {
    OperationTable<Set<Object>> table = new OperationTable<>();
    KeyedOperations.addSet(table);
    return new DataType<>(
        "set",
        Set.class,
        Shape.KEYED,
        table.all,
        (capacity, bound, rules, keyOrder) -> new HashSet<>());
  }

  public static DataType<NavigableMap<Object, Object>> navigableMap() {
    OperationTable<NavigableMap<Object, Object>> table = new OperationTable<>();
    table.all.addAll(map().operations());
    NavigableOperations.addMap(table);
    return new DataType<>(
        "navigable-map",
        NavigableMap.class,
        Shape.KEYED,
        table.all,
        (capacity, bound, rules, keyOrder) -> new TreeMap<>(keyOrder));
  }

  public static DataType<NavigableSet<Object>> navigableSet() {
    OperationTable<NavigableSet<Object>> table = new OperationTable<>();
    table.all.addAll(set().operations());
    NavigableOperations.addSet(table);
    return new DataType<>(
        "navigable-set",
        NavigableSet.class,
        Shape.KEYED,
        table.all,
        (capacity, bound, rules, keyOrder) -> new TreeSet<>(keyOrder));
  }

  public static DataType<List<Object>> list() {
    OperationTable<List<Object>> table = new OperationTable<>();
    new ListOperations(table).addAll();
    return new DataType<>(
        "list",
        List.class,
        Shape.LIST,
        table.all,
        (capacity, bound, rules, keyOrder) -> new ArrayList<>());
  }

  /** Whether some of its operations depend on the order of its keys. */
  public boolean isNavigable() {
    return face == NavigableMap.class || face == NavigableSet.class;
  }
}
