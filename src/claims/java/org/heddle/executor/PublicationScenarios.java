package org.heddle.executor;

import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.heddle.executor.PoolScenarios.Pool;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.sync.CountDownLatch;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** A plain write before a submission, which the task reads. */
final class PublicationScenarios {
  private static final Op<Mailbox> OTHER_TASK =
      Op.run("execute(another task)", box -> box.pool.execute(() -> {}));
  private static final Op<Mailbox> SEND =
      Op.run("write a message, execute(read it)", Mailbox::send);
  private static final Op<Mailbox> SHUTDOWN = Op.run("shutdown()", box -> box.pool.shutdown());

  private static final class Mailbox {
    final ExecutorService pool = new Pool(1, 1, 0, new LinkedBlockingQueue<>());
    private final CountDownLatch read = new CountDownLatch(1);
    private boolean written;
    private boolean seen;

    /** Waits for the task, since a later call on the pool could order the write by itself. */
    void send() throws InterruptedException {
      // Made before the write, which the task's final fields would otherwise publish.
      Runnable reader =
          () -> {
            seen = written;
            read.countDown();
          };
      written = true;
      pool.execute(reader);
      read.await();
    }
  }

  private PublicationScenarios() {}

  static Check submissionPrecedesRun() {
    Scenario<Mailbox> between =
        delivered("a task for a worker that is between tasks").thread(OTHER_TASK, SEND, SHUTDOWN);
    return Interleavings.of(
            delivered("a task for a new worker").thread(SEND, SHUTDOWN),
            delivered("a task for an idle worker").thread(OTHER_TASK, race(), SEND, SHUTDOWN),
            between)
        .deepAlso(
            delivered("two submitters")
                .thread(SEND, SHUTDOWN)
                .thread(OTHER_TASK.catching(RejectedExecutionException.class)));
  }

  private static Scenario<Mailbox> delivered(String title) {
    return Scenario.of(title, () -> new Mailbox())
        .withSteadyClock()
        .expect("the task sees what was written before its submission", (box, history) -> box.seen);
  }
}
