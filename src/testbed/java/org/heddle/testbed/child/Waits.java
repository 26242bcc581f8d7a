package org.heddle.testbed.child;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** What a run makes of a wait that ends badly. An interrupt cancels it. */
public final class Waits {
  private Waits() {}

  /** Waits for a job, and throws what that threw as the caller's own. */
  public static <T> T resultOf(Future<T> job) {
    try {
      return job.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new CompletionException(e.getCause());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Sets the caller's interrupt flag again. The caller throws the result. */
  public static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the run was interrupted");
  }
}
