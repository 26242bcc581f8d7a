package org.heddle.executor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** The workers that have started and not left, and their statistics. The pool's lock guards it. */
final class Roster {
  private final List<Worker> members = new ArrayList<>();
  private int largest;
  private long tasksOfLeavers;

  void add(Worker worker) {
    members.add(worker);
    largest = Math.max(largest, members.size());
  }

  void remove(Worker worker) {
    members.remove(worker);
    tasksOfLeavers += worker.tasksEnded();
  }

  void wakeOneIdle() {
    for (Worker worker : members) {
      if (worker.interruptIfOpen()) {
        return;
      }
    }
  }

  void wakeAllIdle() {
    for (Worker worker : members) {
      worker.interruptIfOpen();
    }
  }

  void interruptAll() {
    for (Worker worker : members) {
      worker.interrupt();
    }
  }

  int size() {
    return members.size();
  }

  int largest() {
    return largest;
  }

  int busy() {
    return (int) sum(worker -> worker.isBusy() ? 1 : 0);
  }

  long tasksBegun() {
    return tasksOfLeavers + sum(Worker::tasksBegun);
  }

  long tasksEnded() {
    return tasksOfLeavers + sum(Worker::tasksEnded);
  }

  private long sum(ToLongFunction<Worker> figure) {
    long total = 0;
    for (Worker worker : members) {
      total += figure.applyAsLong(worker);
    }
    return total;
  }
}
