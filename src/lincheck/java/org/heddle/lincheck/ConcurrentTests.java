package org.heddle.lincheck;

import java.util.function.BooleanSupplier;
import org.jetbrains.lincheck.Lincheck;

/** For specs whose calls wait for each other, and so are a program rather than operations. */
public final class ConcurrentTests {
  /** Code that may throw. */
  @FunctionalInterface
  public interface Block {
    void run() throws Exception;
  }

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
   * Runs each block on a thread of its own, and waits for all. It then throws what one of them
   * threw, which Lincheck would only log.
   */
  public static void inParallel(Block... blocks) throws InterruptedException {
    Thread[] threads = new Thread[blocks.length];
    Throwable[] thrown = new Throwable[blocks.length];
    for (int i = 0; i < blocks.length; i++) {
      int index = i;
      threads[i] =
          new Thread(
              () -> {
                try {
                  blocks[index].run();
                } catch (Throwable e) {
                  thrown[index] = e;
                }
              });
      threads[i].start();
    }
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
