package org.heddle.lincheck;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * The calls of a {@link BlockingQueue} that do not wait, where size, clear and toArray are atomic
 * too.
 */
public abstract class BlockingQueueSpec extends QueueSpec {
  /** Of the bounded queues: so small that they are often full. */
  public static final int CAPACITY = 2;

  private final BlockingQueue<Object> queue;

  protected BlockingQueueSpec(BlockingQueue<Object> queue) {
    super(queue);
    this.queue = queue;
  }

  @Operation
  public int size() {
    return queue.size();
  }

  @Operation
  public void clear() {
    queue.clear();
  }

  @Operation
  public List<Object> elements() {
    return List.of(queue.toArray());
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return BoundedQueue.class;
  }

  @Override
  protected int iterations() {
    return 6;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return concat(
        super.customScenarios(),
        scenario(call("offer", 1), call("offer", 2))
            .thread(call("clear"))
            .thread(call("size"), call("elements")));
  }

  /** A deque with room for {@link #CAPACITY} elements. */
  public static class BoundedQueue extends ArrayDeque<Object> {
    private static final long serialVersionUID = 1L;

    @Override
    public boolean offerFirst(Object element) {
      return size() < CAPACITY && super.offerFirst(element);
    }

    @Override
    public boolean offerLast(Object element) {
      return size() < CAPACITY && super.offerLast(element);
    }

    public List<Object> elements() {
      return List.copyOf(this);
    }
  }
}
