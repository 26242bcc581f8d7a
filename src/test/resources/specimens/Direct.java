import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Runs each task on the thread that hands it in. */
public class Direct extends AbstractExecutorService {
  private int busy;
  private boolean closed;

  @Override
  public void execute(Runnable task) {
    enter();
    try {
      task.run();
    } finally {
      leave();
    }
  }

  @Override
  public synchronized void shutdown() {
    closed = true;
    notifyAll();
  }

  @Override
  public List<Runnable> shutdownNow() {
    shutdown();
    return List.of();
  }

  @Override
  public synchronized boolean isShutdown() {
    return closed;
  }

  @Override
  public synchronized boolean isTerminated() {
    return closed && busy == 0;
  }

  @Override
  public synchronized boolean awaitTermination(long time, TimeUnit unit)
      throws InterruptedException {
    long start = System.nanoTime();
    for (long left = unit.toNanos(time); left > 0 && !isTerminated(); ) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
      left = unit.toNanos(time) - (System.nanoTime() - start);
    }
    return isTerminated();
  }

  private synchronized void enter() {
    if (closed) {
      throw new RejectedExecutionException();
    }
    busy++;
  }

  private synchronized void leave() {
    busy--;
    notifyAll();
  }
}
