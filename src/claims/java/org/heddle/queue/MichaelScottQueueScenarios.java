package org.heddle.queue;

import static org.heddle.testbed.contract.QueueOps.PEEK;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.contains;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The runs of {@link ConcurrentLinkedQueue} that its model must follow. */
final class MichaelScottQueueScenarios {
  private static final List<String> THREADS = List.of("t1", "t2");

  private MichaelScottQueueScenarios() {}

  static Conformance conformance() {
    List<Op<? super Queue<Object>>> calls = List.of(offer(2), POLL, PEEK, remove(2), contains(2));
    List<Scenario<Queue<Object>>> scenarios = new ArrayList<>();
    for (Op<? super Queue<Object>> alone : calls) {
      for (Op<? super Queue<Object>> first : calls) {
        for (Op<? super Queue<Object>> second : calls) {
          scenarios.add(prefilled("one call against two").thread(alone).thread(first, second));
        }
      }
      for (Op<? super Queue<Object>> last : calls) {
        scenarios.add(
            prefilled("calls after the queue has been emptied")
                .thread(POLL, alone)
                .thread(remove(2), last));
      }
    }
    scenarios.remove(0); // Three offers would need more nodes than the config has.
    scenarios.add(
        prefilled("a search passes a dead node").thread(offer(2), remove(2)).thread(contains(2)));
    Scenario<Queue<Object>> overtaken =
        Scenario.<Queue<Object>>of("the head overtakes the tail", ConcurrentLinkedQueue::new)
            .thread(offer(2), offer(2))
            .thread(POLL, POLL, POLL, offer(2));
    return Conformance.to("MichaelScottQueue")
        .within("Safety", THREADS, scenarios)
        .within("Rejoin", THREADS, List.of(overtaken));
  }

  /** The model starts from [1, 2], with the tail at the last node. */
  private static Scenario<Queue<Object>> prefilled(String title) {
    return Scenario.of(title, () -> new ConcurrentLinkedQueue<>(List.of(1, 2)));
  }
}
