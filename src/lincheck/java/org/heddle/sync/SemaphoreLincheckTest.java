package org.heddle.sync;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** The calls of {@link Semaphore} that do not wait, against the JDK's used on one thread. */
@Param(name = "permits", gen = IntGen.class, conf = "1:2")
public class SemaphoreLincheckTest extends AbstractLincheckTest {
  private final Semaphore semaphore = new Semaphore(2);

  @Operation
  public boolean tryAcquire(@Param(name = "permits") int permits) {
    return semaphore.tryAcquire(permits);
  }

  @Operation
  public void release(@Param(name = "permits") int permits) {
    semaphore.release(permits);
  }

  @Operation
  public int drainPermits() {
    return semaphore.drainPermits();
  }

  @Operation
  public int availablePermits() {
    return semaphore.availablePermits();
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario()
        .post(call("availablePermits"))
        .withEveryPair(
            call("tryAcquire", 1), call("tryAcquire", 2), call("release", 1), call("drainPermits"));
  }

  /** Starts as the semaphore above does. */
  public static class Sequential extends java.util.concurrent.Semaphore {
    private static final long serialVersionUID = 1L;

    public Sequential() {
      super(2);
    }
  }
}
