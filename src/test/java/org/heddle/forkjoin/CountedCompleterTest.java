package org.heddle.forkjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.heddle.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // Only the root is joined.
class CountedCompleterTest extends PoolFixture {
  private final List<String> events = Collections.synchronizedList(new ArrayList<>());

  /** Calls the action once for each of so many leaves. */
  private static final class Spread extends CountedCompleter<Void> {
    private static final long serialVersionUID = 1L;
    private final int leaves;
    private final transient Runnable action;

    Spread(Spread parent, int leaves, Runnable action) {
      super(parent);
      this.leaves = leaves;
      this.action = action;
    }

    @Override
    public void compute() {
      for (int left = leaves; left > 1; left -= left / 2) {
        addToPendingCount(1);
        new Spread(this, left / 2, action).fork();
      }
      action.run();
      propagateCompletion();
    }
  }

  private final class Named extends CountedCompleter<Void> {
    private static final long serialVersionUID = 1L;
    private final String name;

    Named(String name, Named parent, int pending) {
      super(parent, pending);
      this.name = name;
    }

    @Override
    public void compute() {
      tryComplete();
    }

    @Override
    public void onCompletion(CountedCompleter<?> caller) {
      events.add(name + " by " + ((Named) caller).name);
    }

    @Override
    public boolean onExceptionalCompletion(Throwable exception, CountedCompleter<?> caller) {
      events.add(name + " failed by " + ((Named) caller).name);
      if (name.equals("clumsy")) {
        throw new IllegalStateException();
      }
      return !name.equals("shield");
    }
  }

  @Test
  void aTreeCompletesAfterEveryLeaf() {
    var count = new AtomicInteger();
    pool(4).invoke(new Spread(null, 5000, count::incrementAndGet));
    assertEquals(5000, count.get());
    inside(limited(1, 1, null), () -> new Spread(null, 5000, count::incrementAndGet).invoke());
    assertEquals(10_000, count.get());
    new Spread(null, 5000, count::incrementAndGet).invoke();
    assertEquals(15_000, count.get());
  }

  @Test
  void theLastArrivalClimbsAndOnlyTheRootIsMarked() {
    var root = new Named("root", null, 0);
    var child = new Named("child", root, 1);
    assertSame(root, child.getRoot());
    assertSame(root, child.getCompleter());
    child.tryComplete();
    assertEquals(List.of(), events);
    child.tryComplete();
    assertEquals(List.of("child by child", "root by child"), events);
    assertTrue(root.isCompletedNormally());
    assertFalse(child.isDone());
  }

  @Test
  void completeIgnoresTheCount() {
    var root = new Named("root", null, 1);
    var child = new Named("child", root, 9);
    child.complete(null);
    assertTrue(child.isDone());
    assertEquals(0, root.decrementPendingCountUnlessZero());
    assertFalse(root.isDone());
    child.setPendingCount(2);
    assertFalse(child.compareAndSetPendingCount(1, 0));
    assertNull(child.firstComplete());
    assertEquals(1, child.getPendingCount());
    child.quietlyCompleteRoot();
    assertTrue(root.isDone());
    assertEquals(List.of("child by child"), events);
  }

  @Test
  void anExceptionClimbsUntilAHookStopsIt() {
    var root = new Named("root", null, 1);
    var shield = new Named("shield", root, 1);
    var failure = new ArithmeticException();
    new Named("clumsy", shield, 0).completeExceptionally(failure);
    assertEquals(List.of("clumsy failed by clumsy", "shield failed by clumsy"), events);
    assertSame(failure, shield.getException());
    assertInstanceOf(IllegalStateException.class, failure.getSuppressed()[0]);
    assertFalse(root.isDone());
  }

  @Test
  void helpCompleteRunsOnlySoManyOfItsOwn() {
    inside(
        pool(1),
        () -> {
          var root = new Named("root", null, 2);
          for (int i = 0; i < 3; i++) {
            new Named("child", root, 0).fork();
          }
          var stranger = new Fibonacci(1).fork();
          root.helpComplete(2);
          assertEquals(2, events.size());
          root.helpComplete(9);
          assertTrue(root.isDone());
          assertFalse(stranger.isDone());
        });
  }

  @Test
  void shutdownNowCancelsTheRootOfAQueuedTask() throws InterruptedException {
    ForkJoinPool pool = pool(1);
    occupy(pool);
    var root = new Named("root", null, 0);
    pool.execute(new Named("child", root, 0));
    pool.shutdownNow();
    assertThrows(CancellationException.class, root::join);
  }
}
