package org.heddle.sync;

import static org.heddle.sync.PhaserTreeScenarios.On.CHILD;
import static org.heddle.sync.PhaserTreeScenarios.On.ROOT;
import static org.heddle.sync.PhaserTreeScenarios.On.SIBLING;
import static org.heddle.sync.PhaserTreeScenarios.TIMED_OUT;
import static org.heddle.sync.PhaserTreeScenarios.advancing;
import static org.heddle.sync.PhaserTreeScenarios.giving;
import static org.heddle.sync.PhaserTreeScenarios.number;
import static org.heddle.sync.PhaserTreeScenarios.tree;
import static org.heddle.testbed.contract.Interrupts.keptBy;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.scenario.Op.race;

import org.heddle.sync.PhaserTreeScenarios.Tree;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;

/** Threads that wait at a phaser, and the ways in which their waits end. */
final class PhaserWaitScenarios {
  private static final int TERMINATED_IN_0 = Integer.MIN_VALUE;
  private static final int TERMINATED_IN_1 = Integer.MIN_VALUE + 1;

  private PhaserWaitScenarios() {}

  /** Every thread can finish, so one that is not released is a hang. */
  static Check releasesEveryone() {
    return Interleavings.of(
            giving(1, tree("two meet", 2).thread(ROOT.meet()).thread(ROOT.meet()), 1, 2),
            tree("the release of a phase comes late, to a waiter of the next", 1)
                .thread(ROOT.arrive().pausedAt("WaiterStack.releaseAll"), ROOT.arrive())
                .thread(ROOT.await(1), race())
                .expect("it waits for its own phase", (tree, history) -> history.gave(2, 0, 2)),
            giving(
                1,
                tree("a waiter comes as another gives up", 1)
                    .thread(ROOT.awaitBriefly(), race(), ROOT.arrive())
                    .thread(ROOT.awaitLong()),
                2),
            giving(
                1,
                tree("the middle one of three waiters gives up", 1)
                    .thread(ROOT.await(0), race())
                    .thread(ROOT.awaitBriefly(), race(), ROOT.arrive())
                    .thread(ROOT.await(0), race())
                    .reaching("WaiterStack.without"),
                1,
                3),
            giving(
                1,
                tree("a crowd too large to spin waits in two tiers", 2)
                    .before(CHILD.register(2), ROOT.arrive())
                    .thread(CHILD.meet())
                    .thread(CHILD.meet(), race())
                    .thread(ROOT.arrive()),
                1,
                2),
            giving(
                1,
                tree("one of a child's many parties waits", 0)
                    .before(CHILD.register(4), CHILD.arrive(), CHILD.arrive())
                    .thread(CHILD.meet())
                    .thread(CHILD.arrive()),
                1))
        .deepAlso(
            giving(
                1,
                tree("three come to wait", 1)
                    .thread(ROOT.await(0))
                    .thread(CHILD.await(0))
                    .thread(SIBLING.awaitLong())
                    .thread(ROOT.arrive()),
                1,
                2,
                3));
  }

  static Check givingUpLeavesNoTrace() {
    Op<Tree> interruptibly = orInterrupted(ROOT.awaitInterruptibly());
    Op<Tree> failingPark =
        Op.run("make park throw", tree -> Threads.failNextPark(new StackOverflowError()));
    return Interleavings.of(
            traceless(
                0,
                giving(
                    TIMED_OUT,
                    tree("two waiters time out", 1)
                        .thread(ROOT.awaitBriefly(), race())
                        .thread(ROOT.awaitBriefly(), race()),
                    1,
                    2)),
            traceless(
                1,
                tree("an interrupt against the last arrival", 1)
                    .interruptibleThread(interruptibly)
                    .thread(ROOT.arrive())
                    .expect(
                        "the waiter throws, or gets the next phase",
                        (tree, history) ->
                            history.gave(1, 0, Thrown.INTERRUPTED) || history.gave(1, 0, 1))),
            traceless(
                1,
                giving(
                    1,
                    tree("an interrupt of a party that does not heed it", 2)
                        .interruptibleThread(keptBy(ROOT.meet()))
                        .thread(ROOT.arrive()),
                    1)),
            traceless(
                1,
                tree("a timeout against the last arrival", 1)
                    .thread(ROOT.awaitBriefly())
                    .thread(ROOT.arrive())
                    .expect(
                        "the waiter times out, or gets the next phase",
                        (tree, history) -> history.gave(1, 0, TIMED_OUT) || history.gave(1, 0, 1))),
            traceless(
                0,
                tree("park throws", 1)
                    .thread(failingPark, ROOT.await(0).catching(StackOverflowError.class))
                    .thread(ROOT.awaitBriefly(), race())))
        .deepAlso(
            traceless(
                1,
                tree("a timeout and an interrupt against the last arrival", 1)
                    .thread(ROOT.awaitBriefly(), race())
                    .interruptibleThread(interruptibly, race())
                    .thread(ROOT.arrive())));
  }

  private static Scenario<Tree> traceless(int advances, Scenario<Tree> scenario) {
    return advancing(advances, scenario)
        .expect("nobody has arrived since", (tree, history) -> tree.root.getArrivedParties() == 0)
        .expect(
            "no waiter is kept", (tree, history) -> Heap.count(tree) == Heap.count(new Tree(0)));
  }

  static Check terminates() {
    Op<Tree> makeLast = Op.run("make onAdvance return true", tree -> tree.lastPhase = true);
    return Interleavings.of(
            terminated(
                giving(
                    TERMINATED_IN_0,
                    tree("a party comes to wait", 2).thread(ROOT.meet()).thread(CHILD.terminate()),
                    1)),
            terminated(
                tree("the last party arrives", 1).thread(ROOT.meet()).thread(ROOT.terminate())),
            terminated(
                giving(
                    TERMINATED_IN_1,
                    tree("onAdvance returns true", 1)
                        .before(makeLast)
                        .thread(CHILD.await(0))
                        .thread(ROOT.arrive()),
                    1)),
            terminated(
                tree("a child gets its first party", 1)
                    .thread(CHILD.register(), CHILD.arrive())
                    .thread(ROOT.terminate())
                    .expect(
                        "the child has it only if the registration succeeded",
                        (tree, history) ->
                            tree.child.getRegisteredParties()
                                == (number(history, 1, 0) == 0 ? 1 : 0))),
            terminated(
                giving(
                    TERMINATED_IN_0,
                    tree("a registration waits at a complete child", 1)
                        .before(CHILD.register(), CHILD.arrive())
                        .thread(CHILD.register())
                        .thread(ROOT.terminate()),
                    1)))
        .deepAlso(
            terminated(
                tree("two meet", 2)
                    .thread(ROOT.meet())
                    .thread(ROOT.meet())
                    .thread(ROOT.terminate())));
  }

  static Check survivesAFailingHook() {
    Op<Tree> spoil = Op.run("make onAdvance throw", tree -> tree.hookThrows = true);
    Op<Tree> arriveLast = CHILD.arrive().catching(ArithmeticException.class);
    Scenario<Tree> failing =
        terminated(tree("onAdvance throws", 0))
            .before(spoil, CHILD.register())
            .thread(arriveLast)
            .thread(ROOT.await(0))
            .expect(
                "the last party gets the exception",
                (tree, history) -> history.gave(1, 0, new Thrown(ArithmeticException.class)));
    return Interleavings.of(giving(TERMINATED_IN_0, failing, 2))
        .deepAlso(giving(TERMINATED_IN_0, failing.thread(CHILD.awaitLong()), 2, 3));
  }

  private static Scenario<Tree> terminated(Scenario<Tree> scenario) {
    return scenario.expect(
        "the whole tree has terminated",
        (tree, history) ->
            tree.root.isTerminated() && tree.child.arrive() < 0 && tree.sibling.register() < 0);
  }
}
