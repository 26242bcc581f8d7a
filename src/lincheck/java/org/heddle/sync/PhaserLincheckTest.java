package org.heddle.sync;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.function.IntSupplier;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * A {@link Phaser} of two parties, whose calls wait at most for an advance that is under way. A
 * random scenario may have more arrivals than parties. One that comes during an advance is refused,
 * so it tries again, and counts for the next phase.
 */
public class PhaserLincheckTest extends AbstractLincheckTest {
  /** As shipped, a waiter spins more often than Lincheck lets a loop go round. */
  private static final int SPINS = 1;

  private final Phaser phaser = new Phaser(2, 0, SPINS);

  @Operation
  public int register() {
    return phaser.register();
  }

  @Operation
  public int arrive() {
    return onceAccepted(phaser::arrive);
  }

  @Operation
  public int arriveAndDeregister() {
    return onceAccepted(phaser::arriveAndDeregister);
  }

  @Operation
  public int getPhase() {
    return phaser.getPhase();
  }

  /** No operation, since the counts change before the phase. It is for the end of a scenario. */
  public int getUnarrivedParties() {
    return phaser.getUnarrivedParties();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only the speed of stress mode depends on the yield.
  private static int onceAccepted(IntSupplier arrival) {
    while (true) {
      try {
        return arrival.getAsInt();
      } catch (IllegalStateException advancing) {
        Thread.yield();
      }
    }
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected int iterations() {
    return 6;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario(call("arrive"))
        .post(call("getPhase"), call("getUnarrivedParties"))
        .withEveryPair(call("register"), call("arrive"), call("arriveAndDeregister"));
  }

  /** The JDK's phaser, used on one thread. */
  public static class Sequential extends java.util.concurrent.Phaser {
    public Sequential() {
      super(2);
    }
  }
}
