package org.heddle.queue;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * {@link DelayQueue} is a linearizable priority queue that holds back what is not due. Lincheck's
 * clock stands still, so each element is due either always or never.
 */
@Param(name = "time", gen = IntGen.class, conf = "1:3")
public class DelayQueueLincheckTest extends AbstractLincheckTest {
  /** The elements up to this one are due. */
  private static final int NOW = 2;

  private final DelayQueue<DueAt> queue = new DelayQueue<>();

  @Operation
  public boolean offer(@Param(name = "time") int time) {
    return queue.offer(new DueAt(time));
  }

  @Operation
  public Object poll() {
    return queue.poll();
  }

  @Operation
  public Object peek() {
    return queue.peek();
  }

  @Operation
  public boolean remove(@Param(name = "time") int time) {
    return queue.remove(new DueAt(time));
  }

  @Operation
  public int size() {
    return queue.size();
  }

  @Operation
  public void clear() {
    queue.clear();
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
    return scenario(call("offer", NOW), call("offer", NOW + 1))
        .post(call("poll"), call("size"))
        .withEveryPair(call("offer", 1), call("poll"), call("remove", NOW), call("clear"));
  }

  private record DueAt(int time) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(time - NOW, TimeUnit.DAYS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Integer.compare(time, ((DueAt) other).time);
    }
  }

  /** A priority queue whose poll looks at the time. */
  public static class Sequential {
    private final Queue<DueAt> queue = new PriorityQueue<>();

    public boolean offer(int time) {
      return queue.offer(new DueAt(time));
    }

    public Object poll() {
      return queue.isEmpty() || queue.peek().time() > NOW ? null : queue.poll();
    }

    public Object peek() {
      return queue.peek();
    }

    public boolean remove(int time) {
      return queue.remove(new DueAt(time));
    }

    public int size() {
      return queue.size();
    }

    public void clear() {
      queue.clear();
    }
  }
}
