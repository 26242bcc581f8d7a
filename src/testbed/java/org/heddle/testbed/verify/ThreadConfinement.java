package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.Threads;

/** Keeps the calls that only one thread may make on one object to that thread. */
final class ThreadConfinement {
  private static final Set<String> PRODUCING =
      Set.of(
          "add",
          "addAll",
          "addFirst",
          "addLast",
          "offer",
          "offerFirst",
          "offerLast",
          "push",
          "put",
          "putFirst",
          "putLast",
          "transfer",
          "tryTransfer");
  private static final Set<String> ANYONE =
      Set.of(
          "size", "isEmpty", "remainingCapacity", "hasWaitingConsumer", "getWaitingConsumerCount");

  /** Each role tells its methods by name. */
  private final List<Predicate<String>> roles = new ArrayList<>();

  private final Map<Integer, Integer> holders = new HashMap<>();

  ThreadConfinement(Target target) {
    if (target.singleProducer) {
      roles.add(PRODUCING::contains);
    }
    if (target.singleConsumer) {
      roles.add(method -> !PRODUCING.contains(method) && !ANYONE.contains(method));
    }
    target.oneThread.forEach(methods -> roles.add(methods::contains));
  }

  /** Ends the scenario if another thread of the race has the method's role. */
  void admit(String method) {
    int thread = roles.isEmpty() ? 0 : Threads.racer();
    for (int role = 0; role < roles.size() && thread != 0; role++) {
      if (roles.get(role).test(method) && holders.computeIfAbsent(role, key -> thread) != thread) {
        throw new NotApplicableError("two threads are in a role that is for one");
      }
    }
  }
}
