package org.heddle.forkjoin;

import static org.heddle.lincheck.ConcurrentTests.inParallel;
import static org.heddle.lincheck.ConcurrentTests.runConcurrentTest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.heddle.lincheck.ConcurrentTests;
import org.junit.jupiter.api.Test;

/** A {@link CountedCompleter} completes once, when the last of its children has arrived. */
public class CountedCompleterLincheckTest {

  @Test
  public void modelChecking() {
    runConcurrentTest("two children that arrive at once", 300, () -> arrive(2));
    runConcurrentTest("three children that arrive at once", 500, () -> arrive(3));
  }

  private static void arrive(int children) throws InterruptedException {
    Node root = new Node(null);
    root.setPendingCount(children - 1);
    ConcurrentTests.Block[] arrivals = new ConcurrentTests.Block[children];
    Arrays.setAll(arrivals, index -> new Node(root)::compute);
    inParallel(arrivals);
    assertEquals(1, root.completions, "the root completes once");
    assertTrue(root.isCompletedNormally(), "the root has ended");
  }

  private static final class Node extends CountedCompleter<Void> {
    private static final long serialVersionUID = 1L;

    int completions;

    Node(Node parent) {
      super(parent);
    }

    @Override
    public void compute() {
      tryComplete();
    }

    @Override
    public void onCompletion(CountedCompleter<?> caller) {
      completions++;
    }
  }
}
