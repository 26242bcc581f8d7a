package org.heddle.executor;

import static org.heddle.lincheck.ConcurrentTests.inParallel;
import static org.heddle.lincheck.ConcurrentTests.runConcurrentTest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** Each future comes out of an {@link ExecutorCompletionService} once, and is done by then. */
public class ExecutorCompletionServiceLincheckTest {

  @Test
  public void modelChecking() {
    runConcurrentTest("two tasks against a taker", 150, () -> race(false));
    runConcurrentTest("two tasks against a taker that cancels one", 150, () -> race(true));
  }

  private static void race(boolean cancels) throws InterruptedException {
    List<Runnable> pending = new ArrayList<>();
    // The JDK's queue, since Heddle's spins more often than Lincheck lets a loop go round.
    CompletionService<Integer> service =
        new ExecutorCompletionService<>(
            pending::add, new java.util.concurrent.LinkedBlockingQueue<>());
    Future<Integer> first = service.submit(() -> 1);
    Future<Integer> second = service.submit(() -> 2);
    inParallel(
        pending.get(0)::run,
        pending.get(1)::run,
        () -> {
          if (cancels) {
            first.cancel(false);
          }
          Future<Integer> taken = takeDone(service);
          assertEquals(Set.of(first, second), Set.copyOf(List.of(taken, takeDone(service))));
        });
    assertNull(service.poll(), "a future came out twice");
  }

  private static Future<Integer> takeDone(CompletionService<Integer> service)
      throws InterruptedException {
    Future<Integer> future = service.take();
    assertTrue(future.isDone(), "a future came out before it was done");
    return future;
  }
}
