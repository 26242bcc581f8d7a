package org.heddle.sync;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/** A {@link CyclicBarrier} of one party, at which no call waits: each arrival trips it. */
public class CyclicBarrierLincheckTest extends AbstractLincheckTest {
  private final CyclicBarrier barrier = new CyclicBarrier(1);

  @Operation
  public int await() throws InterruptedException, BrokenBarrierException {
    return barrier.await();
  }

  @Operation
  public int getNumberWaiting() {
    return barrier.getNumberWaiting();
  }

  @Operation
  public boolean isBroken() {
    return barrier.isBroken();
  }

  @Operation
  public void reset() {
    barrier.reset();
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario()
        .withEveryPair(call("await"), call("getNumberWaiting"), call("isBroken"), call("reset"));
  }

  /** The JDK's barrier, used on one thread. */
  public static class Sequential extends java.util.concurrent.CyclicBarrier {
    public Sequential() {
      super(1);
    }
  }
}
