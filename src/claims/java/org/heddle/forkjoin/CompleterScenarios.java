package org.heddle.forkjoin;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.heddle.atomic.AtomicInteger;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.contract.HappensBeforeScenarios;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Scenarios on a tree of counted completers: a root over two tasks that take two arrivals each. */
final class CompleterScenarios {
  private static final Op<Tree> ARRIVE_LEFT =
      Op.run("left.tryComplete()", tree -> tree.left.arrive());
  private static final Op<Tree> ARRIVE_RIGHT =
      Op.run("right.tryComplete()", tree -> tree.right.arrive());
  private static final Op<Tree> FAIL_LEFT =
      Op.run("left fails", tree -> tree.left.completeExceptionally(new ArithmeticException()));
  private static final Op<Tree> FAIL_RIGHT =
      Op.run("right fails", tree -> tree.right.completeExceptionally(new ArithmeticException()));
  private static final Op<Tree> JOIN =
      Op.run("root.quietlyJoin()", tree -> tree.root.quietlyJoin());

  private CompleterScenarios() {}

  private static final class Tree {
    final Node root = new Node(null);
    final Node left = new Node(root);
    final Node right = new Node(root);

    boolean completedOnce() {
      return root.isCompletedNormally()
          && root.completedOnce()
          && left.completedOnce()
          && right.completedOnce();
    }
  }

  private static final class Node extends CountedCompleter<@Nullable Void> {
    private static final long serialVersionUID = 1L;

    final AtomicInteger arrivals = new AtomicInteger();
    final AtomicInteger completions = new AtomicInteger();
    final AtomicInteger failures = new AtomicInteger();
    boolean early;

    Node(@Nullable Node parent) {
      super(parent, 1);
    }

    void arrive() {
      arrivals.incrementAndGet();
      tryComplete();
    }

    boolean completedOnce() {
      return completions.get() == 1 && !early;
    }

    @Override
    public void compute() {}

    @Override
    public void onCompletion(CountedCompleter<?> caller) {
      early |= arrivals.get() < 2;
      completions.incrementAndGet();
      if (getCompleter() instanceof Node parent) {
        parent.arrivals.incrementAndGet();
      }
    }

    @Override
    public boolean onExceptionalCompletion(Throwable exception, CountedCompleter<?> caller) {
      failures.incrementAndGet();
      return true;
    }
  }

  static OneThreadCheck onOneThread() {
    return new PlainCheck(
            "four arrivals",
            1,
            rounds -> {
              Tree tree = new Tree();
              List.of(tree.left, tree.right, tree.right, tree.left).forEach(Node::arrive);
              assertTrue(tree.completedOnce(), "each task completes once");
            })
        .onOneThread();
  }

  /** A task starts with a pending count of 1. */
  static Check[] countPassesMessage() {
    Op<Tree> add = Op.run("addToPendingCount(1)", tree -> tree.root.addToPendingCount(1));
    Op<Tree> raise =
        Op.of("compareAndSetPendingCount(1, 2)", tree -> tree.root.compareAndSetPendingCount(1, 2));
    Op<Tree> byRead =
        HappensBeforeScenarios.spinUntil(
            "the count is 2", tree -> tree.root.getPendingCount() == 2);
    Op<Tree> byCas =
        HappensBeforeScenarios.spinUntil(
            "compareAndSetPendingCount(2, 0)", tree -> tree.root.compareAndSetPendingCount(2, 0));
    return new Check[] {
      HappensBeforeScenarios.passesMessage(() -> new Tree(), add, byCas),
      HappensBeforeScenarios.passesMessageToAll(() -> new Tree(), raise, byRead)
    };
  }

  static Check completesOnce() {
    Scenario<Tree> arriving =
        Scenario.<Tree>of("arrivals at two levels", () -> new Tree())
            .expect(
                "each task completes once, after its arrivals",
                (tree, history) -> tree.completedOnce());
    Scenario<Tree> failing =
        Scenario.<Tree>of("a failure on its way to the root", () -> new Tree())
            .expect(
                "the root fails once, and does not complete",
                (tree, history) ->
                    tree.root.failures.get() == 1
                        && tree.root.completions.get() == 0
                        && tree.root.isCompletedAbnormally());
    return Interleavings.of(
        arriving.thread(ARRIVE_LEFT, ARRIVE_RIGHT).thread(ARRIVE_LEFT, ARRIVE_RIGHT),
        arriving.thread(ARRIVE_LEFT, ARRIVE_RIGHT).thread(ARRIVE_RIGHT, JOIN).thread(ARRIVE_LEFT),
        failing.thread(FAIL_LEFT).thread(FAIL_RIGHT).thread(JOIN),
        failing.thread(FAIL_LEFT).thread(ARRIVE_RIGHT, ARRIVE_RIGHT, JOIN));
  }
}
