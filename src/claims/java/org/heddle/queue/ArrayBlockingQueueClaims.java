package org.heddle.queue;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.ITERATE;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SIZE;
import static org.heddle.testbed.contract.QueueOps.TO_ARRAY;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.heddle.testbed.contract.QueueOps.removeByIterator;
import static org.heddle.testbed.contract.QueueOps.removeIfEqualTo;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.QueueDiscipline;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;

/** What {@link ArrayBlockingQueue} guarantees, and what it does not. */
public final class ArrayBlockingQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ArrayBlockingQueue.class);
  private static final String MODEL = "BoundedBuffer";

  private final BlockingQueueContract unfair =
      BlockingQueueContract.bounded(capacity -> new ArrayBlockingQueue<>(capacity));
  private final BlockingQueueContract fair =
      BlockingQueueContract.bounded(capacity -> new ArrayBlockingQueue<>(capacity, true));

  @Override
  public void declare(Declarations declarations) {
    Declarations.Subject subject = declarations.about(ArrayBlockingQueue.class);
    subject
        .claim(
            "linearizable",
            "offer, poll, peek, contains, remove, size, clear, drainTo and toArray each take effect at one instant, on a bounded FIFO queue.",
            unfair.linearizable(List.of(SIZE, CLEAR, DRAIN_TO, TO_ARRAY)),
            fair.linearizable(List.of()),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(ArrayBlockingQueue.class));
    new BlockingQueueScenarios(subject, unfair)
        .noLostWakeUp(fair.wakesTwoAndTwo(), new ModelCheck(MODEL, "Progress"))
        .allOrNothing(fair.allOrNothing())
        .safePublication()
        .iteratorsWeaklyConsistent(wrapAround())
        .noRetention()
        .exceptionLosesNothing();
    subject
        .claim(
            "waits-its-time",
            "A timed poll or offer that is woken in vain does not give up before its time is over.",
            unfair.neverGivesUpEarly())
        .claim(
            "fair-order",
            "A fair queue wakes sleeping consumers, and sleeping producers, in the order they came, and a call that begins after the wake-up does not overtake them.",
            fair.servesInOrder())
        .nonClaim(
            "fair-order-is-strict",
            "In a fair queue, a sleeping consumer is served before one that came later and has not slept.",
            Failure.ASSERTION,
            Interleavings.of(
                fair.scenario("a poll queues for the lock as an element is put", 2)
                    .thread(TAKE, race())
                    .thread(POLL)
                    .thread(PUT.send(1), PUT.send(2))
                    .expect(
                        "the sleeping consumer gets the first element",
                        (queue, history) -> history.gave(1, 0, 1))));
  }

  /** Iterators on a full array whose elements lie across its end. */
  private Check wrapAround() {
    return Interleavings.of(
            traversing(1, 2).thread(remove(3), offer(4)),
            traversing(1, 3).thread(removeIfEqualTo(2)),
            traversing().thread(CLEAR, offer(4), offer(5)),
            wrapped("an iterator removes an element that another removal moves")
                .thread(removeByIterator(2))
                .thread(remove(3), offer(4))
                .after(DRAIN)
                .expect("just those two are gone", leaves(1, 4)),
            wrapped("an iterator removes an element whose slot is used again")
                .thread(removeByIterator(1))
                .thread(remove(1), offer(4))
                .after(DRAIN)
                .expect("the slot's new element stays", leaves(2, 3, 4)))
        .deepAlso(traversing(3).thread(remove(2), offer(4)).thread(POLL));
  }

  private Scenario<BlockingQueue<Object>> wrapped(String title) {
    return unfair
        .scenario(title, 3)
        .before(offer(0), offer(0), POLL, POLL, offer(1), offer(2), offer(3));
  }

  private Scenario<BlockingQueue<Object>> traversing(Integer... staying) {
    return wrapped("a traversal across the end of the array")
        .thread(ITERATE)
        .expect(QueueDiscipline.FIFO.traversalGives(List.of(staying), 5));
  }

  private static Scenario.HistoryCondition<BlockingQueue<Object>> leaves(Integer... elements) {
    return history -> history.gave(0, 0, List.of(elements));
  }
}
