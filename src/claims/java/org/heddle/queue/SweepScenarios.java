package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * Cancellations among so many waiters that the {@link SweepSchedule} puts a sweep off. The waiters
 * are requests without threads, so these scenarios call a {@link DualStructure} directly.
 */
final class SweepScenarios {
  private static final int REQUESTS = 11;

  private static final class Crowd {
    final DualStructure<Integer> structure;
    final List<DualNode<Integer>> requests =
        Stream.generate(DualNode::<Integer>request).limit(REQUESTS).toList();

    Crowd(DualStructure<Integer> structure) {
      this.structure = structure;
      requests.forEach(structure::tryAdd);
    }

    long linkedNodes() {
      return Stream.iterate(
              structure.first(), node -> node != null, node -> requireNonNull(node).next)
          .count();
    }

    long liveRequests() {
      return requests.stream().filter(DualNode::isLive).count();
    }

    boolean servesAll() {
      while (structure.tryGive(0)) {
        // Each call serves one request.
      }
      return liveRequests() == 0;
    }
  }

  private SweepScenarios() {}

  static Check putsOffOneSweepOnly() {
    return Interleavings.of(
        twoLeave("stack", () -> new DualStack<>(0)), twoLeave("queue", () -> new DualQueue<>(0)));
  }

  private static Scenario<Crowd> twoLeave(String kind, Supplier<DualStructure<Integer>> structure) {
    return Scenario.of("two neighbours leave a crowded " + kind, () -> new Crowd(structure.get()))
        .before(cancel(4))
        .thread(cancel(5))
        .thread(cancel(6))
        .thread(Op.of("offer(1)", crowd -> crowd.structure.tryGive(1)))
        .expect(
            "the second to leave unlinks both",
            (crowd, history) -> crowd.linkedNodes() == crowd.liveRequests())
        .expect("every other waiter can be served", (crowd, history) -> crowd.servesAll());
  }

  private static Op<Crowd> cancel(int number) {
    return Op.run(
        "waiter " + number + " gives up",
        crowd -> {
          DualNode<Integer> request = crowd.requests.get(number);
          if (request.tryCancel()) {
            crowd.structure.unlink(request);
          }
        });
  }
}
