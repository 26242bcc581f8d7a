package org.heddle.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * The runs of {@link LinkedBlockingQueue} that its model must follow. Each op gives the element
 * that it has put in or taken out, or else null, so that the mapping can tell which node holds
 * which.
 */
final class TwoLockQueueScenarios {
  private static final int CAPACITY = 2;
  private static final Element A = new Element("A");
  private static final Element B = new Element("B");
  private static final Element C = new Element("C");
  private static final Element D = new Element("D");
  private static final Op<BlockingQueue<Element>> TAKE = Op.of("take()", queue -> queue.take());
  private static final Op<BlockingQueue<Element>> POLL = Op.of("poll()", queue -> queue.poll());
  private static final Op<BlockingQueue<Element>> TIMED_POLL =
      Op.of("poll(1 s)", queue -> queue.poll(Threads.SOON, NANOSECONDS));

  /** Unlike a number or a string, an object can go by the model's name for it. */
  private record Element(String name) {}

  private TwoLockQueueScenarios() {}

  static Conformance conformance() {
    return Conformance.to("TwoLockQueue")
        .within(
            "Safety",
            List.of("p1", "c1"),
            List.of(
                queue("offers against polls").thread(offer(A), offer(B)).thread(POLL, POLL),
                queue("puts against takes").thread(put(A), put(B)).thread(TAKE, TAKE),
                queue("a consumer times out").thread(put(A)).thread(TIMED_POLL),
                queue("a consumer is interrupted")
                    .thread(put(A))
                    .interruptibleThread(TAKE.catching(InterruptedException.class))))
        .within(
            "Safety",
            List.of("p1", "p2", "r1"),
            List.of(
                full("the last element is removed")
                    .thread(put(C), race())
                    .thread(remove(B), remove(C)),
                full("the first element is removed").thread(offer(C)).thread(remove(A))))
        .within(
            "Safety",
            List.of("p1", "p2", "c1"),
            List.of(full("a take makes room").thread(put(C), race(), offer(D)).thread(TAKE, POLL)))
        .within(
            "Safety",
            List.of("p1", "c1", "r1"),
            List.of(full("poll against remove").thread(POLL, POLL).thread(remove(A))))
        .within(
            "Progress",
            List.of("c1", "c2", "p1", "p2"),
            1,
            List.of(
                queue("one consumer wakes the next")
                    .thread(TAKE, race())
                    .thread(TAKE, race())
                    .thread(put(A))
                    .thread(put(B))));
  }

  private static Scenario<BlockingQueue<Element>> queue(String title) {
    return Scenario.of(title, () -> new LinkedBlockingQueue<>(CAPACITY));
  }

  /** The model starts empty, so a thread fills the queue. */
  private static Scenario<BlockingQueue<Element>> full(String title) {
    return queue(title).thread(put(A), put(B), race());
  }

  private static Op<BlockingQueue<Element>> put(Element element) {
    return Op.of(
        "put(" + element.name() + ")",
        queue -> {
          queue.put(element);
          return element;
        });
  }

  private static Op<BlockingQueue<Element>> offer(Element element) {
    return Op.of("offer(" + element.name() + ")", queue -> queue.offer(element) ? element : null);
  }

  private static Op<BlockingQueue<Element>> remove(Element element) {
    return Op.of("remove(" + element.name() + ")", queue -> queue.remove(element) ? element : null);
  }
}
