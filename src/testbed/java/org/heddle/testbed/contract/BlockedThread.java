package org.heddle.testbed.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** A real thread that is asleep in a call on a queue, for checks that run without the scheduler. */
final class BlockedThread implements AutoCloseable {
  private final FutureTask<@Nullable Object> call;
  private final Thread thread;

  /** Starts the call, and returns once it sleeps. */
  BlockedThread(BlockingQueue<Object> queue, Op<BlockingQueue<Object>> op) {
    call =
        new FutureTask<>(
            () -> {
              try {
                return op.body().apply(queue);
              } catch (InterruptedException e) {
                return Thrown.INTERRUPTED;
              }
            });
    thread = new Thread(call);
    thread.setDaemon(true);
    thread.start();
    while (!isAsleep()) {
      assertTrue(thread.isAlive(), op.name() + " did not wait");
      Thread.onSpinWait();
    }
  }

  private boolean isAsleep() {
    Thread.State state = thread.getState();
    return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
  }

  /** Waits for the call to end, and gives its result. */
  @Nullable Object result() throws InterruptedException, ExecutionException {
    return call.get();
  }

  /** Interrupts the call, and waits for it to end. */
  void dismiss() throws InterruptedException, ExecutionException {
    thread.interrupt();
    call.get();
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
