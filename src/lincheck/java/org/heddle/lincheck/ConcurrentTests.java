package org.heddle.lincheck;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jetbrains.lincheck.Lincheck;

/** For specs whose calls wait for each other, and so are a program rather than operations. */
public final class ConcurrentTests {
  /** Code that may throw. */
  @FunctionalInterface
  public interface Block {
    void run() throws Exception;
  }

  /**
   * Lincheck never switches threads at an object that it takes for one thread's own, and on Java 25
   * it does not see that a new thread shares what its task captures. It does see this field.
   */
  @SuppressWarnings("unused") // Only the write matters.
  private static IntConsumer published;

  private ConcurrentTests() {}

  /**
   * Model-checks the program, and prints what was searched. No loop in it may go round 50 times.
   *
   * @param invocations the most interleavings to try at quick depth
   */
  public static void runConcurrentTest(String title, int invocations, Block program) {
    int budget = Budget.invocations(invocations);
    Lincheck.runConcurrentTest(
        budget,
        () -> {
          try {
            program.run();
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
        });
    System.out.println(
        "Searched " + title + ", up to " + AbstractLincheckTest.count(budget, "interleaving"));
  }

  /**
   * Waits without blocking. Lincheck cannot check a wake-up, since a park returns at once, and to
   * it a timed wait on a monitor never lets go of that monitor.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Only the speed of stress mode depends on the yield.
  public static void spinUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      Thread.yield();
    }
  }

  /**
   * Runs the blocks side by side, waits for all, and throws what one of them threw, which Lincheck
   * would only log. The last runs on this thread: each further thread dilutes the search.
   */
  public static void inParallel(Block... blocks) throws InterruptedException {
    Throwable[] thrown = new Throwable[blocks.length];
    IntConsumer run =
        index -> {
          try {
            blocks[index].run();
          } catch (Throwable e) {
            thrown[index] = e;
          }
        };
    published = run;
    Thread[] threads = new Thread[blocks.length - 1];
    Arrays.setAll(threads, index -> new Thread(() -> run.accept(index)));
    for (Thread thread : threads) {
      thread.start();
    }
    run.accept(threads.length);
    for (Thread thread : threads) {
      thread.join();
    }
    for (Throwable failure : thrown) {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }
}
