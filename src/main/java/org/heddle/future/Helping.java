package org.heddle.future;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.forkjoin.ForkJoinTask;

/**
 * What a worker of a future's default executor does before it blocks on that future without a time
 * limit. It follows the producers upstream, and runs the tasks there that it forked itself. Without
 * that, a recursion of {@code supplyAsync} and {@code join} would take a thread for each open call,
 * and the common pool has few spares.
 *
 * <p>It runs only what the future cannot do without. So it passes by the sources of an "either",
 * and all that lies behind a timeout: the future could complete while the worker was still busy.
 */
final class Helping {
  private Helping() {}

  static void beforeBlockingOn(CompletableFuture<?> future) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    if (pool != null && pool == future.defaultExecutor()) {
      runOwnTasksOf(future);
    }
  }

  private static void runOwnTasksOf(Promise awaited) {
    Deque<Promise> unfinished = new ArrayDeque<>();
    Set<Promise> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    unfinished.push(awaited);
    while (!unfinished.isEmpty()
        && !awaited.isSettled()
        && !Thread.currentThread().isInterrupted()) {
      Promise promise = unfinished.element();
      Producer producer = promise.producer();
      if (producer == null || Timers.hasTimeout(promise) || !advance(producer, unfinished, seen)) {
        unfinished.pop();
      }
    }
  }

  /** Runs the producer or turns to its sources. Returns false if neither is left to do. */
  private static boolean advance(Producer producer, Deque<Promise> unfinished, Set<Promise> seen) {
    if (producer instanceof AsyncTask task) {
      return task.runIfOwn();
    }
    int before = unfinished.size();
    for (Promise source : producer.needs()) {
      if (seen.add(source)) {
        unfinished.push(source);
      }
    }
    return unfinished.size() > before;
  }
}
