package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.Locale;
import java.util.concurrent.TimeoutException;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** What the scenarios of {@link Phaser} are made of: a small tree, and the calls on its tiers. */
final class PhaserTreeScenarios {
  /** Enough to take the path. */
  static final int SPINS = 1;

  /** The result of a timed wait that gave up. */
  static final Object TIMED_OUT = false;

  private PhaserTreeScenarios() {}

  /** A root with two children, one of which has a child. At first none has a party. */
  static final class Tree {
    final Phaser root;
    final Phaser child;
    final Phaser sibling;
    final Phaser grandchild;

    // All plain, so that only the phaser orders them.
    int advances;
    int left;
    int right;
    int sum;
    boolean lastPhase;
    boolean hookThrows;

    Tree(int phase) {
      root =
          new Phaser(0, phase, SPINS) {
            @Override
            protected boolean onAdvance(int ending, int parties) {
              if (hookThrows) {
                throw new ArithmeticException("onAdvance fails");
              }
              advances++;
              sum = left + right;
              return lastPhase || super.onAdvance(ending, parties);
            }
          };
      child = new Phaser(root);
      sibling = new Phaser(root);
      grandchild = new Phaser(child);
    }
  }

  /** The phaser of the tree that a call is made on. */
  enum On {
    ROOT,
    CHILD,
    SIBLING,
    GRANDCHILD;

    Op<Tree> register() {
      return op("register()", Phaser::register);
    }

    Op<Tree> register(int parties) {
      return op("bulkRegister(" + parties + ")", phaser -> phaser.bulkRegister(parties));
    }

    Op<Tree> arrive() {
      return op("arrive()", Phaser::arrive);
    }

    Op<Tree> leave() {
      return op("arriveAndDeregister()", Phaser::arriveAndDeregister);
    }

    Op<Tree> meet() {
      return op("arriveAndAwaitAdvance()", Phaser::arriveAndAwaitAdvance);
    }

    Op<Tree> await(int phase) {
      return op("awaitAdvance(" + phase + ")", phaser -> phaser.awaitAdvance(phase));
    }

    Op<Tree> awaitInterruptibly() {
      return op("awaitAdvanceInterruptibly(0)", phaser -> phaser.awaitAdvanceInterruptibly(0));
    }

    Op<Tree> awaitBriefly() {
      return awaitFor("1 s", Threads.SOON);
    }

    Op<Tree> awaitLong() {
      return awaitFor("a long time", Threads.NEVER);
    }

    Op<Tree> terminate() {
      return Op.run(prefix() + "forceTermination()", tree -> in(tree).forceTermination());
    }

    Op<Tree> phase() {
      return op("getPhase()", Phaser::getPhase);
    }

    Op<Tree> parties() {
      return op("getRegisteredParties()", Phaser::getRegisteredParties);
    }

    Op<Tree> unarrived() {
      return op("getUnarrivedParties()", Phaser::getUnarrivedParties);
    }

    private Op<Tree> awaitFor(String time, long nanos) {
      return op(
          "awaitAdvanceInterruptibly(0, " + time + ")",
          phaser -> Deadlines.kept(nanos, () -> awaitOrGiveUp(phaser, nanos)));
    }

    private Op<Tree> op(String call, Op.Body<Phaser> body) {
      return Op.of(prefix() + call, tree -> body.apply(in(tree)));
    }

    private String prefix() {
      return name().toLowerCase(Locale.ROOT) + ".";
    }

    private Phaser in(Tree tree) {
      return switch (this) {
        case ROOT -> tree.root;
        case CHILD -> tree.child;
        case SIBLING -> tree.sibling;
        case GRANDCHILD -> tree.grandchild;
      };
    }
  }

  private static Object awaitOrGiveUp(Phaser phaser, long nanos) throws InterruptedException {
    try {
      return phaser.awaitAdvanceInterruptibly(0, nanos, NANOSECONDS);
    } catch (TimeoutException e) {
      return TIMED_OUT;
    }
  }

  /** A tree in phase 0, with so many parties at its root. */
  static Scenario<Tree> tree(String title, int parties) {
    return Scenario.of(title, () -> new Tree(0)).before(On.ROOT.register(parties));
  }

  /** The scenario, which must end after so many advances, in the phase of that number. */
  static Scenario<Tree> advancing(int times, Scenario<Tree> scenario) {
    return scenario.expect(
        "onAdvance has run once for each phase, and the phase is " + times,
        (tree, history) -> tree.advances == times && tree.root.getPhase() == times);
  }

  /** The scenario, in which each of these threads' first op must give the result. */
  static Scenario<Tree> giving(Object result, Scenario<Tree> scenario, int... threads) {
    return scenario.expect(
        "each waiter gets " + result,
        (Scenario.HistoryCondition<Tree>)
            history -> {
              for (int thread : threads) {
                if (!history.gave(thread, 0, result)) {
                  return false;
                }
              }
              return true;
            });
  }

  static int number(History history, int thread, int index) {
    if (history.result(thread, index) instanceof Integer number) {
      return number;
    }
    throw new AssertionError("thread " + thread + " got " + history.result(thread, index));
  }
}
