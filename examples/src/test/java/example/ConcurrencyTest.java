package example;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.heddle.testbed.verify.Promise;
import org.heddle.testbed.verify.Verify;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ConcurrencyTest {
  /** The contract comes from the interface. What the queue lacks is reported as skipped. */
  @TestFactory
  Stream<DynamicTest> twoLockQueue() {
    return Verify.factory(TwoLockQueue::new).tests();
  }

  /** A class of your own design needs a specification, and a list of calls. */
  @TestFactory
  Stream<DynamicTest> treiberStack() {
    return Verify.custom(TreiberStack::new, SequentialStack::new)
        .call("push", 1)
        .call("push", 2)
        .call("pop")
        .claim(Promise.LOCK_FREE)
        .tests();
  }

  /** What the stack should do when one thread uses it. */
  public static final class SequentialStack {
    private final Deque<Object> items = new ArrayDeque<>();

    public void push(Object item) {
      items.push(item);
    }

    public @Nullable Object pop() {
      return items.poll();
    }
  }
}
