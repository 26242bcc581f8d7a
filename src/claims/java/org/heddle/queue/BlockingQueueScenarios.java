package org.heddle.queue;

import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.InsertionOps;
import org.heddle.testbed.contract.QueueContract;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.verify.ContractClaims;

/** The claims that read alike for the blocking queues. Each takes further checks of its class. */
record BlockingQueueScenarios(Declarations.Subject subject, BlockingQueueContract contract) {
  static final String ALL_OR_NOTHING =
      "A call that times out or is interrupted has moved no element and takes no wake-up with it; one that succeeds has moved exactly one, and keeps any interrupt.";

  BlockingQueueScenarios noLostWakeUp(Check... more) {
    String statement =
        contract.isBounded()
            ? "put, take and their timed forms never sleep while they could proceed: with two producers and two consumers at capacity 1, with three of either asleep, and after remove, removeIf, Iterator.remove, drainTo or clear makes room."
            : "take and the timed poll never sleep while there is an element for them, with two producers and two consumers, or with three consumers asleep.";
    return claim(
        "no-lost-wake-up",
        statement,
        more,
        contract.wakesWaiters(),
        contract.wakesTwoAndTwo(),
        contract.wakesThree());
  }

  BlockingQueueScenarios allOrNothing(Check... more) {
    return claim(
        "all-or-nothing",
        ALL_OR_NOTHING,
        more,
        contract.allOrNothing(),
        contract.leaverPassesOn(),
        contract.neverGivesUpEarly());
  }

  BlockingQueueScenarios safePublication() {
    QueueContract queue = contract.asQueue();
    subject.claim(
        "safe-publication",
        "No reader finds a place before its element is in it, and what was written before the offer is visible to whoever gets the element.",
        queue.publishesWholeElements(),
        queue.publishesOnRealThreads());
    return this;
  }

  BlockingQueueScenarios iteratorsWeaklyConsistent(Check... more) {
    claim(
        "iterators-weakly-consistent",
        "An iterator or spliterator returns each element that stays exactly once"
            + (contract.discipline().isFifo() ? ", in order," : "")
            + " and nothing that was not inserted; Iterator.remove removes no other element than the one returned.",
        more,
        contract.iteratesWeaklyConsistently());
    subject.alsoBy(ContractClaims.weaklyConsistent(subject.type()));
    return this;
  }

  BlockingQueueScenarios noRetention(Check... more) {
    return claim(
        "no-retention",
        "The queue keeps no removed element and does not grow with removals or with waits that have ended; an iterator left at the front does not keep what passes through later.",
        more,
        contract.asQueue().retainsNothing(),
        contract.asQueue().oldIteratorRetainsLittle(),
        contract.retainsNoWaiters());
  }

  BlockingQueueScenarios exceptionLosesNothing(Check... more) {
    String statement =
        contract.discipline().isFifo()
            ? "If the target of drainTo throws, each element is in the target or still in the queue, in order."
            : "If a comparison or the target of drainTo throws, no element is lost or doubled, and the rest still leave in order.";
    return claim("exception-loses-nothing", statement, more, contract.failedDrainLosesNothing());
  }

  /** For the queues whose lock lets the target of drainTo come back in. */
  BlockingQueueScenarios drainSurvivesReentry() {
    subject.claim(
        "drain-survives-re-entry",
        "If the target of drainTo itself takes the element out of the queue, no other element is lost, and no other thread is locked out for good.",
        new PlainCheck(
            "drain into a target that polls, removes or replaces", 3, this::drainWithReentry),
        reentryBesideOthers());
    return this;
  }

  private Check reentryBesideOthers() {
    Op<BlockingQueue<Object>> drain =
        Op.of(
            "drainTo(a target that removes; 1)", queue -> queue.drainTo(target(queue::remove), 1));
    Scenario<BlockingQueue<Object>> scenario =
        contract
            .scenario("the target of drainTo calls remove, and so does another thread", 3)
            .before(offer(1), offer(2), offer(3))
            .thread(drain)
            .thread(remove(3))
            .expect(
                "the element between theirs is still first",
                (queue, history) -> Objects.equals(queue.peek(), 2));
    return Interleavings.of(scenario).deepAlso(scenario.thread(InsertionOps.PUT.send(4)));
  }

  private void drainWithReentry(int largest) {
    Object late = contract.discipline().element(largest + 1);
    List<BiConsumer<BlockingQueue<Object>, Object>> takers =
        List.of((queue, element) -> queue.poll(), (queue, element) -> queue.remove(element));
    for (int size = 1; size <= largest; size++) {
      for (BiConsumer<BlockingQueue<Object>, Object> taker : takers) {
        for (List<Object> added : List.of(List.<Object>of(), List.of(late))) {
          List<Object> expected = new ArrayList<>(contract.discipline().upTo(size));
          BlockingQueue<Object> queue = contract.factory().apply(size);
          queue.addAll(expected);
          List<Object> out = new ArrayList<>();
          queue.drainTo(
              target(
                  element -> {
                    out.add(element);
                    taker.accept(queue, element);
                    queue.addAll(added);
                  }),
              1);
          queue.drainTo(out);
          expected.addAll(added);
          assertEquals(expected, out, "the elements that came out");
        }
      }
    }
  }

  private static Collection<Object> target(Consumer<Object> onAdd) {
    return new ArrayList<>() {
      private static final long serialVersionUID = 1L;

      @Override
      public boolean add(Object element) {
        onAdd.accept(element);
        return true;
      }
    };
  }

  private BlockingQueueScenarios claim(
      String name, String statement, Check[] more, Check... common) {
    List<Check> checks = new ArrayList<>(List.of(common));
    checks.addAll(List.of(more));
    subject.claim(name, statement, checks.toArray(Check[]::new));
    return this;
  }
}
