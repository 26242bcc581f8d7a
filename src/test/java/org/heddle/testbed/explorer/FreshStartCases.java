package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.testbed.explorer.Specimens.Counter;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** State that outlives a run in a real JVM, and must not here. */
final class FreshStartCases {
  private static final AtomicInteger TICKETS = new AtomicInteger();
  private static final ThreadLocal<int[]> USES = ThreadLocal.withInitial(() -> new int[1]);
  private static final List<Object> REGISTRY = new ArrayList<>();

  /** A service whose initializer starts its thread. */
  private static final class Service {
    static final BlockingQueue<Runnable> INBOX = new LinkedBlockingQueue<>();

    static {
      new Thread(Service::serve).start();
    }

    static void serve() {
      try {
        while (true) {
          INBOX.take().run();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private final List<Case> cases = new ArrayList<>();

  List<Case> all() {
    sameInEveryRun("a static field behind a VarHandle", c -> TICKETS.incrementAndGet());
    sameInEveryRun("a static collection", c -> REGISTRY.add(c) ? REGISTRY.size() : 0);
    sameInEveryRun("a thread-local", c -> USES.get()[0]++);
    sameInEveryRun(
        "identity hashes",
        c -> List.of(new Object().hashCode(), System.identityHashCode(new int[0]), c.hashCode()));
    sameInEveryRun(
        "random numbers",
        c -> List.of(new Random().nextInt(), ThreadLocalRandom.current().nextInt(), Math.random()));
    sameInEveryRun("a new thread's id and name", c -> new Thread(() -> {}).toString());
    Op<Counter> increment = Op.run("increment", Counter::increment);
    Scenario<Counter> counting =
        Scenario.<Counter>of("count", Counter::new).expect("both count", (c, h) -> c.value == 2);
    Op<Counter> async = Op.run("async", c -> CompletableFuture.runAsync(c::increment).join());
    cases.add(
        Case.of(
            "the common pool is interleaved",
            counting.thread(async).thread(increment),
            "violated assertion"));
    Op<Counter> locked =
        Op.run("async", c -> CompletableFuture.runAsync(c::incrementUnderSpinLock).join());
    Scenario<Counter> idle =
        counting.thread(locked).thread(Op.run("locked", Counter::incrementUnderSpinLock));
    cases.add(
        new Case("its idle workers are no hang", Interleavings.of(idle).preemptions(0), "holds"));
    return cases;
  }

  /**
   * This one comes last in its JVM, since every later run there would have the service's thread.
   */
  static Case threadOfAnInitializer() {
    Op<Counter> ask =
        Op.run(
            "ask the service",
            c -> {
              CountDownLatch done = new CountDownLatch(1);
              Service.INBOX.add(
                  () -> {
                    c.increment();
                    done.countDown();
                  });
              done.await();
            });
    return Case.of(
        "a thread that an initializer starts is interleaved",
        Scenario.<Counter>of("count", Counter::new)
            .thread(ask)
            .thread(Op.run("increment", Counter::increment))
            .expect("both count", (c, h) -> c.value == 2),
        "violated assertion");
  }

  private void sameInEveryRun(String name, Op.Body<Counter> look) {
    Set<Object> results = new HashSet<>();
    Op<Counter> increment = Op.run("increment", Counter::increment);
    Scenario.HistoryCondition<Counter> same =
        history -> {
          results.add(history.result(1, 0));
          return results.size() == 1;
        };
    Scenario<Counter> scenario =
        Scenario.<Counter>of(name, Counter::new)
            .thread(Op.of("look", look), increment)
            .thread(increment)
            .expect("one result", same);
    cases.add(Case.of(name, scenario, "holds"));
  }
}
