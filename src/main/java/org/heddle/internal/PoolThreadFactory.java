package org.heddle.internal;

import java.util.concurrent.ThreadFactory;

/**
 * Makes threads named {@code pool-N-thread-M} in the group of the thread that made the factory.
 * Whichever thread asks for one, it is no daemon and has normal priority.
 */
public final class PoolThreadFactory implements ThreadFactory {
  /** Guarded by the class. It only ever shows in names. */
  private static long pools;

  private final ThreadGroup group = Thread.currentThread().getThreadGroup();
  private final long pool = nextPool();

  /** Guarded by this factory. */
  private long threads;

  /** Makes a factory with the next pool number. */
  public PoolThreadFactory() {}

  private static synchronized long nextPool() {
    return ++pools;
  }

  private synchronized long nextThread() {
    return ++threads;
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // It undoes what the thread would inherit.
  public Thread newThread(Runnable work) {
    Thread thread = new Thread(group, work, "pool-" + pool + "-thread-" + nextThread());
    thread.setDaemon(false);
    thread.setPriority(Thread.NORM_PRIORITY);
    return thread;
  }
}
