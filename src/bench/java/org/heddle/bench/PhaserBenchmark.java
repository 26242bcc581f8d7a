package org.heddle.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/**
 * Phases of parties that do a little work and meet. The benchmark's thread is one party. The others
 * are threads that outlive the iteration, so that nobody is stranded when it ends.
 */
@State(Scope.Benchmark)
@Threads(1)
public class PhaserBenchmark extends Comparison {
  private static final int PARTIES_A_CHILD = 4;

  /** More parties than one child takes are spread over children. */
  @Param({"2", "8"})
  public int parties;

  private final List<IntSupplier> arrivals = new ArrayList<>();
  private final List<Thread> others = new ArrayList<>();
  private IntSupplier ownArrival;
  private Runnable termination;

  @Setup
  public void startOthers() {
    if (heddle) {
      registerWithHeddle();
    } else {
      registerWithJdk();
    }
    ownArrival = arrivals.get(0);
    for (IntSupplier arrival : arrivals.subList(1, parties)) {
      Thread other = new Thread(() -> meetUntilTerminated(arrival));
      other.setDaemon(true);
      other.start();
      others.add(other);
    }
  }

  private void registerWithHeddle() {
    var root = new org.heddle.sync.Phaser();
    var tier = root;
    for (int party = 0; party < parties; party++) {
      tier = beginsChild(party) ? new org.heddle.sync.Phaser(root) : tier;
      tier.register();
      arrivals.add(tier::arriveAndAwaitAdvance);
    }
    termination = root::forceTermination;
  }

  private void registerWithJdk() {
    var root = new java.util.concurrent.Phaser();
    var tier = root;
    for (int party = 0; party < parties; party++) {
      tier = beginsChild(party) ? new java.util.concurrent.Phaser(root) : tier;
      tier.register();
      arrivals.add(tier::arriveAndAwaitAdvance);
    }
    termination = root::forceTermination;
  }

  private boolean beginsChild(int party) {
    return parties > PARTIES_A_CHILD && party % PARTIES_A_CHILD == 0;
  }

  private static void meetUntilTerminated(IntSupplier arrival) {
    int phase = 0;
    while (phase >= 0) {
      work();
      phase = arrival.getAsInt();
    }
  }

  @TearDown
  public void stopOthers() throws InterruptedException {
    termination.run();
    for (Thread other : others) {
      other.join();
    }
  }

  @Benchmark
  @Row(with = "parties=2")
  @Row(with = "parties=8")
  public int arriveAndAwaitAdvance() {
    work();
    return ownArrival.getAsInt();
  }
}
