package org.heddle.testbed.explorer.runtime;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Says who waits for what, and finds the cycle if there is one. */
final class HangReport {
  private final Run run;
  private final List<ManagedThread> unfinished;

  HangReport(Run run) {
    this.run = run;
    this.unfinished =
        StreamSupport.stream(run.threads.spliterator(), false)
            .filter(t -> !t.finished && !t.isIn(Wait.Kind.GATE))
            .toList();
  }

  String summary() {
    for (ManagedThread first : unfinished) {
      List<ManagedThread> chain = new ArrayList<>();
      ManagedThread next = first;
      while (next != null && !chain.contains(next)) {
        chain.add(next);
        next = awaitedBy(next);
      }
      if (next == first) {
        return "deadlock, each waits for the next: " + names(chain, " -> ") + " -> " + first.name();
      }
    }
    return "nothing will ever wake " + names(unfinished, ", ");
  }

  List<String> lines() {
    return unfinished.stream().map(this::describe).toList();
  }

  private String describe(ManagedThread thread) {
    ManagedThread holder = awaitedBy(thread);
    Wait wait = thread.wait;
    return thread.name()
        + (thread.op.isEmpty() ? " " : ", in " + thread.op + ", ")
        + (wait == null ? "is" : run.trace.describe(wait))
        + (holder == null || thread.isIn(Wait.Kind.JOIN) ? "" : ", held by " + holder.name() + ",")
        + " at "
        + Sites.describe(thread.site);
  }

  private @Nullable ManagedThread awaitedBy(ManagedThread thread) {
    Wait wait = thread.wait;
    Object blocker = wait == null ? null : wait.blocker();
    if (blocker != null && thread.isIn(Wait.Kind.MONITOR)) {
      return run.monitors.ownerOf(blocker);
    }
    if (blocker instanceof Thread joined && thread.isIn(Wait.Kind.JOIN)) {
      return run.find(joined);
    }
    return blocker instanceof AbstractOwnableSynchronizer lock ? run.find(ownerOf(lock)) : null;
  }

  private static @Nullable Thread ownerOf(AbstractOwnableSynchronizer lock) {
    try {
      Method getter =
          AbstractOwnableSynchronizer.class.getDeclaredMethod("getExclusiveOwnerThread");
      getter.setAccessible(true);
      return (Thread) getter.invoke(lock);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read a lock's owner", e);
    }
  }

  private static String names(List<ManagedThread> threads, String separator) {
    return threads.stream().map(ManagedThread::name).collect(Collectors.joining(separator));
  }
}
