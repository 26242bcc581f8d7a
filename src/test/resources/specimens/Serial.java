import java.util.ArrayDeque;
import java.util.concurrent.Executor;

/** Runs tasks one at a time, on whichever caller comes first. It must look for more as it stops. */
public class Serial implements Executor {
  static final boolean BUG = true;

  private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();
  private boolean running;

  @Override
  public void execute(Runnable task) {
    synchronized (this) {
      tasks.add(task);
      if (running) {
        return;
      }
      running = true;
    }
    for (Runnable next = next(); next != null; next = next()) {
      next.run();
    }
    if (BUG) {
      synchronized (this) {
        running = false;
      }
    }
  }

  public synchronized void close() {
    if (running) {
      throw new IllegalStateException("it is still running");
    }
  }

  private synchronized Runnable next() {
    running = BUG || !tasks.isEmpty();
    return tasks.poll();
  }
}
