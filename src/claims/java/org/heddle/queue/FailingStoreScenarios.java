package org.heddle.queue;

import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.scenario.Op.race;

import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * A waiter of a {@link SingleLockQueue} whose store throws when its turn has come. A second waiter
 * undoes its own call, in case it has overtaken the first.
 */
final class FailingStoreScenarios {
  private static final Store<Object> BROKEN = brokenStore();

  private FailingStoreScenarios() {}

  static Check passesWakeUpOn() {
    Supplier<LinkedBlockingDeque<Object>> one = () -> new LinkedBlockingDeque<>(1);
    Op<LinkedBlockingDeque<Object>> put =
        Op.of("put(2), which fails", deque -> deque.insert(BROKEN, 2, Timeouts.UNTIMED));
    Op<LinkedBlockingDeque<Object>> take =
        Op.of("take(), which fails", deque -> deque.extract(BROKEN, Timeouts.UNTIMED));
    return Interleavings.of(
        Scenario.of("the first of two producers fails", one)
            .before(offer(1))
            .thread(put.catching(IllegalStateException.class), race())
            .thread(PUT.send(3), POLL, race())
            .thread(POLL),
        Scenario.of("the first of two consumers fails", one)
            .thread(take.catching(IllegalStateException.class), race())
            .thread(TAKE, offer(2), race())
            .thread(offer(1)));
  }

  @SuppressWarnings("unchecked") // It returns no element of any type.
  private static Store<Object> brokenStore() {
    return (Store<Object>)
        Proxy.newProxyInstance(
            Store.class.getClassLoader(),
            new Class<?>[] {Store.class},
            (proxy, method, arguments) -> {
              throw new IllegalStateException("the store fails");
            });
  }
}
