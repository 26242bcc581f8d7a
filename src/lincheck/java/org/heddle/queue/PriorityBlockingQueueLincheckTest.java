package org.heddle.queue;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.heddle.lincheck.BlockingQueueSpec;

/** {@link PriorityBlockingQueue} is a linearizable priority queue, also while its array grows. */
public class PriorityBlockingQueueLincheckTest extends BlockingQueueSpec {
  public PriorityBlockingQueueLincheckTest() {
    super(new PriorityBlockingQueue<>(1));
  }

  /** In order, which the array of a heap need not be. */
  @Override
  public List<Object> elements() {
    Object[] elements = super.elements().toArray();
    Arrays.sort(elements);
    return List.of(elements);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  /** A priority queue. */
  public static class Sequential extends PriorityQueue<Object> {
    private static final long serialVersionUID = 1L;

    public List<Object> elements() {
      return stream().sorted().toList();
    }
  }
}
