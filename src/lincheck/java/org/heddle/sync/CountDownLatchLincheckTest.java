package org.heddle.sync;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/** The calls of {@link CountDownLatch} that do not wait. */
public class CountDownLatchLincheckTest extends AbstractLincheckTest {
  private static final int COUNT = 3;

  private final CountDownLatch latch = new CountDownLatch(COUNT);

  @Operation
  public void countDown() {
    latch.countDown();
  }

  @Operation
  public long getCount() {
    return latch.getCount();
  }

  @Operation
  public boolean isOpen() throws InterruptedException {
    return latch.await(0, TimeUnit.SECONDS);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return List.of(
        scenario(call("countDown"), call("countDown"))
            .thread(call("countDown"), call("isOpen"))
            .thread(call("countDown"))
            .post(call("getCount")));
  }

  /** A count that stops at zero. */
  public static class Sequential {
    private long count = COUNT;

    public void countDown() {
      count = Math.max(0, count - 1);
    }

    public long getCount() {
      return count;
    }

    public boolean isOpen() {
      return count == 0;
    }
  }
}
