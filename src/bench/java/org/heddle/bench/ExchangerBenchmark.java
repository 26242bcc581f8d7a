package org.heddle.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Threads that do a little work and swap. One more thread joins them and outlives the iteration, so
 * that the last of them is not left without a partner.
 */
@State(Scope.Benchmark)
public class ExchangerBenchmark extends Comparison {
  private static final Object ITEM = new Object();

  private final org.heddle.sync.Exchanger<Object> ours = new org.heddle.sync.Exchanger<>();
  private final java.util.concurrent.Exchanger<Object> theirs =
      new java.util.concurrent.Exchanger<>();
  private Thread partner;

  @Setup
  public void startPartner() {
    partner = new Thread(this::exchangeUntilInterrupted, "partner");
    partner.setDaemon(true);
    partner.start();
  }

  private void exchangeUntilInterrupted() {
    try {
      while (true) {
        exchange();
      }
    } catch (InterruptedException expected) {
      // The trial is over.
    }
  }

  @TearDown
  public void stopPartner() throws InterruptedException {
    partner.interrupt();
    partner.join();
  }

  @Benchmark
  @Row
  public Object exchange() throws InterruptedException {
    work();
    return heddle ? ours.exchange(ITEM) : theirs.exchange(ITEM);
  }
}
