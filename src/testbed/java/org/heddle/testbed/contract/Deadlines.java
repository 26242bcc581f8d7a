package org.heddle.testbed.contract;

import java.util.concurrent.TimeUnit;
import org.heddle.testbed.explorer.runtime.Threads;
import org.jspecify.annotations.Nullable;

/** What a timed call owes its caller: not to give up before its time is over. */
public final class Deadlines {
  /** A class may count in milliseconds. */
  private static final long SLACK = TimeUnit.MILLISECONDS.toNanos(1);

  private Deadlines() {}

  /** A call that gives null or false when it gives up. */
  public interface TimedCall<V extends @Nullable Object> {
    V call() throws InterruptedException;
  }

  /** Makes a call that may wait for so many nanoseconds, and fails if it gives up sooner. */
  public static <V extends @Nullable Object> V kept(long nanos, TimedCall<V> call)
      throws InterruptedException {
    long start = Threads.now();
    V result = call.call();
    long waited = Threads.now() - start;
    if ((result == null || Boolean.FALSE.equals(result)) && waited < nanos - SLACK) {
      throw new AssertionError(
          "it gives up early, after " + TimeUnit.NANOSECONDS.toMillis(waited) + " ms");
    }
    return result;
  }
}
