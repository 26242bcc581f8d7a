package org.heddle.bench.checker;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.heddle.collection.ConcurrentHashMap;
import org.heddle.lincheck.Scenario;
import org.heddle.locks.ReentrantLock;
import org.heddle.queue.ConcurrentLinkedQueue;

/**
 * The scenarios that both checkers search, each with its subject and its sequential specification.
 */
public final class Workloads {
  /** Making a subject begins a run, in either checker, so that is where runs are counted. */
  record Workload(String name, Supplier<Object> subject, Supplier<Object> model, Scenario calls) {}

  static final List<Workload> ALL =
      List.of(
          new Workload(
              "queue",
              OurQueue::new,
              QueueCalls::new,
              scenario(call("offer", 1))
                  .thread(call("offer", 2), call("poll"), call("offer", 3))
                  .thread(call("poll"), call("offer", 4), call("poll"))),
          new Workload(
              "map",
              OurMap::new,
              MapCalls::new,
              scenario(call("put", 1, 1))
                  .thread(call("put", 17, 2), call("get", 1), call("remove", 17))
                  .thread(call("remove", 1), call("put", 17, 3), call("get", 17))),
          new Workload(
              "lock",
              LockedCounter::new,
              Counter::new,
              scenario()
                  .thread(call("increment"), call("increment"), call("increment"))
                  .thread(call("increment"), call("increment"), call("increment"))));

  private Workloads() {}

  static Workload named(String name) {
    return ALL.stream().filter(workload -> workload.name().equals(name)).findFirst().orElseThrow();
  }

  /** A queue's calls, on the JDK's sequential one unless another is given. */
  public static class QueueCalls {
    private final Queue<Integer> queue;

    public QueueCalls() {
      this(new ArrayDeque<>());
    }

    QueueCalls(Queue<Integer> queue) {
      this.queue = queue;
    }

    public boolean offer(int element) {
      return queue.offer(element);
    }

    public Integer poll() {
      return queue.poll();
    }
  }

  /** Heddle's queue. */
  public static class OurQueue extends QueueCalls {
    public OurQueue() {
      super(new ConcurrentLinkedQueue<>());
      RunMeter.count();
    }
  }

  /** A map's calls, on the JDK's sequential one unless another is given. */
  public static class MapCalls {
    private final Map<Integer, Integer> map;

    public MapCalls() {
      this(new HashMap<>());
    }

    MapCalls(Map<Integer, Integer> map) {
      this.map = map;
    }

    public Integer put(int key, int value) {
      return map.put(key, value);
    }

    public Integer get(int key) {
      return map.get(key);
    }

    public Integer remove(int key) {
      return map.remove(key);
    }
  }

  /** Heddle's map. */
  public static class OurMap extends MapCalls {
    public OurMap() {
      super(new ConcurrentHashMap<>());
      RunMeter.count();
    }
  }

  /** A counter for one thread. */
  public static class Counter {
    private int value;

    public int increment() {
      return ++value;
    }
  }

  /** A counter under Heddle's lock. */
  public static class LockedCounter extends Counter {
    private final Lock lock = new ReentrantLock();

    public LockedCounter() {
      RunMeter.count();
    }

    @Override
    public int increment() {
      lock.lock();
      try {
        return super.increment();
      } finally {
        lock.unlock();
      }
    }
  }
}
