package org.heddle.sync;

import static org.heddle.sync.PhaserTreeScenarios.On.CHILD;
import static org.heddle.sync.PhaserTreeScenarios.On.GRANDCHILD;
import static org.heddle.sync.PhaserTreeScenarios.On.ROOT;
import static org.heddle.sync.PhaserTreeScenarios.On.SIBLING;
import static org.heddle.sync.PhaserTreeScenarios.SPINS;
import static org.heddle.sync.PhaserTreeScenarios.advancing;
import static org.heddle.sync.PhaserTreeScenarios.giving;
import static org.heddle.sync.PhaserTreeScenarios.number;
import static org.heddle.sync.PhaserTreeScenarios.tree;
import static org.heddle.testbed.explorer.runtime.ReflectiveCalls.call;
import static org.heddle.testbed.scenario.Op.race;

import org.heddle.sync.PhaserTreeScenarios.On;
import org.heddle.sync.PhaserTreeScenarios.Tree;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/** Parties that register, arrive and leave, at one phaser and in tiers. */
final class PhaserScenarios {
  private PhaserScenarios() {}

  static Check advancesOnce() {
    return Interleavings.of(
            advancing(1, tree("two arrive", 2).thread(ROOT.arrive()).thread(ROOT.arrive())),
            heldBackByANewcomer(ROOT, ROOT, tree("one registers as the last arrives", 1)),
            advancing(
                1, tree("one arrives as one leaves", 2).thread(ROOT.meet()).thread(ROOT.leave())),
            advancing(
                2,
                tree("a party comes back before the other has left", 2)
                    .thread(ROOT.meet(), race(), ROOT.meet())
                    .thread(ROOT.meet(), ROOT.meet())),
            advancing(0, tree("two of three arrive", 3).thread(ROOT.arrive()).thread(ROOT.leave())),
            giving(
                0,
                Scenario.of("the phase wraps round", () -> new Tree(Integer.MAX_VALUE))
                    .before(ROOT.register(), CHILD.register())
                    .thread(ROOT.meet())
                    .thread(CHILD.meet(), CHILD.unarrived())
                    .expect("the child is open again", (tree, history) -> history.gave(2, 1, 1)),
                1,
                2))
        .deepAlso(
            advancing(
                1,
                tree("three meet", 3).thread(ROOT.meet()).thread(ROOT.meet()).thread(ROOT.meet())));
  }

  /** The only party arrives as another registers, which then never arrives. */
  private static Scenario<Tree> heldBackByANewcomer(On old, On newcomer, Scenario<Tree> start) {
    return start
        .thread(old.arrive())
        .thread(newcomer.register())
        .expect(
            "the phase has advanced only if the newcomer is in the next",
            (tree, history) ->
                tree.advances == number(history, 2, 0) && tree.root.getPhase() == tree.advances);
  }

  static Check linearizable() {
    Op<Object> register = call("register");
    Op<Object> arrive = call("arrive");
    Op<Object> leave = call("arriveAndDeregister");
    Op<Object> phase = call("getPhase");
    Workload<Object> workload = Workload.of(() -> new Phaser(2, 0, SPINS));
    Scenario<Object> nearlyOver =
        Scenario.<Object>of("a registration against the last arrival", workload.subject())
            .before(arrive);
    return Linearizability.of(
        workload
            .ops(register, call("bulkRegister", 2), inTurn(arrive), inTurn(leave), phase)
            .from()
            .from(register)
            .from(arrive)
            .observedBy(phase, call("getRegisteredParties"), call("getUnarrivedParties"))
            .aimedAt(
                nearlyOver.thread(arrive, phase).thread(register, arrive),
                nearlyOver.thread(leave).thread(register).thread(phase, register),
                Scenario.<Object>of("a registration as the only party leaves", workload.subject())
                    .before(leave)
                    .thread(leave)
                    .thread(register, phase)),
        () -> new java.util.concurrent.Phaser(2));
  }

  /**
   * A generated scenario may have more arrivals than parties. One that comes during an advance is
   * refused, as {@link #advanceIsSeenHalfDone} shows, so it waits until a party is due again.
   */
  private static Op<Object> inTurn(Op<Object> arrival) {
    return Op.of(
        arrival.name(),
        subject -> {
          while (true) {
            try {
              return arrival.body().apply(subject);
            } catch (IllegalStateException refusal) {
              if (!(subject instanceof Phaser phaser)) {
                throw refusal;
              }
              while (phaser.getUnarrivedParties() == 0 && !phaser.isTerminated()) {
                Thread.onSpinWait();
              }
            }
          }
        });
  }

  static Check advanceIsSeenHalfDone() {
    return Interleavings.of(
        tree("the only party arrives", 1)
            .thread(ROOT.arrive())
            .thread(ROOT.unarrived())
            .expect("a party is always still to come", (tree, history) -> history.gave(2, 0, 1)));
  }

  static Check childIsSeenAheadOfItsParent() {
    return Interleavings.of(
        tree("a child's only party arrives", 1)
            .before(CHILD.register())
            .thread(CHILD.arrive())
            .thread(CHILD.unarrived(), ROOT.unarrived())
            .expect(
                "a child that is complete has arrived at its parent",
                (tree, history) -> number(history, 2, 1) == 1 + number(history, 2, 0)));
  }

  static Check tiersAdvanceAsOne() {
    return Interleavings.of(
            advancing(
                2,
                tree("two parties find their child a phase behind", 0)
                    .before(CHILD.register(2), CHILD.arrive(), CHILD.arrive())
                    .thread(CHILD.arrive())
                    .thread(CHILD.arrive())),
            advancing(
                1,
                tree("two arrive at a child", 0)
                    .before(CHILD.register(2))
                    .thread(CHILD.arrive())
                    .thread(CHILD.leave())),
            heldBackByANewcomer(
                CHILD,
                CHILD,
                tree("one registers as the last of a child arrives", 0).before(CHILD.register())),
            heldBackByANewcomer(ROOT, CHILD, tree("a child joins as the root's last arrives", 1)),
            heldBackByANewcomer(
                CHILD,
                GRANDCHILD,
                tree("a grandchild joins as the child's last arrives", 0).before(CHILD.register())),
            advancing(
                1,
                giving(
                    1,
                    tree("parties meet across three tiers", 0)
                        .before(GRANDCHILD.register(), SIBLING.register())
                        .thread(GRANDCHILD.meet())
                        .thread(SIBLING.meet()),
                    1,
                    2)),
            advancing(
                1,
                giving(
                    1,
                    tree("a complete child waits for its sibling before it takes a party", 0)
                        .before(CHILD.register(), SIBLING.register(), CHILD.arrive())
                        .thread(CHILD.register())
                        .thread(SIBLING.arrive()),
                    1)))
        .deepAlso(
            advancing(
                1,
                tree("three meet in two children", 0)
                    .before(CHILD.register(2), SIBLING.register())
                    .thread(CHILD.meet())
                    .thread(CHILD.meet())
                    .thread(SIBLING.meet())));
  }

  /** The sibling's party never arrives, so whoever waits for an advance hangs. */
  static Check childIsOneParty() {
    return Interleavings.of(
            besideASibling("two are the first to register", 2, 2)
                .thread(CHILD.register())
                .thread(CHILD.register()),
            besideASibling("one registers as the only party leaves", 1, 2)
                .before(CHILD.register())
                .thread(CHILD.leave())
                .thread(CHILD.register())
                .expect("it joins phase 0", (tree, history) -> history.gave(2, 0, 0)),
            besideASibling("both parties leave", 0, 1)
                .before(CHILD.register(2))
                .thread(CHILD.leave())
                .thread(CHILD.leave()),
            besideASibling("a child and its own child get their first party", 2, 2)
                .thread(CHILD.register())
                .thread(GRANDCHILD.register()),
            besideASibling("a party registers, leaves and registers", 1, 2)
                .thread(CHILD.register(), CHILD.leave(), CHILD.register())
                .thread(CHILD.register(), CHILD.leave())
                .expect("it joins phase 0", (tree, history) -> history.gave(1, 2, 0)),
            advancing(
                1,
                tree("a child that is a phase behind gets its first party as it is read", 1)
                    .before(ROOT.arrive())
                    .thread(CHILD.register())
                    .thread(CHILD.parties())
                    .expect("it has it", (tree, history) -> tree.child.getUnarrivedParties() == 1)))
        .deepAlso(
            besideASibling("two register as the only party leaves", 2, 2)
                .before(CHILD.register())
                .thread(CHILD.leave())
                .thread(CHILD.register())
                .thread(CHILD.register()));
  }

  private static Scenario<Tree> besideASibling(String title, int atChild, int atRoot) {
    return advancing(0, tree(title, 0))
        .before(SIBLING.register())
        .expect(
            "the child has " + atChild + " parties and the root " + atRoot,
            (tree, history) ->
                tree.child.getRegisteredParties() == atChild
                    && tree.root.getRegisteredParties() == atRoot
                    && tree.root.getArrivedParties() == 0);
  }

  static Check publishes() {
    return Interleavings.of(
            addingUp("two parties of the root", ROOT, ROOT),
            addingUp("two parties of a child", CHILD, CHILD),
            addingUp("parties of different branches", GRANDCHILD, SIBLING))
        .deepAlso(
            addingUp("an onlooker waits too", CHILD, ROOT)
                .thread(SIBLING.await(0), Op.of("read the sum", tree -> tree.sum))
                .expect("it sees the sum", (tree, history) -> history.gave(3, 1, 3)));
  }

  /** One party waits and the other only arrives. {@code onAdvance} adds up what they wrote. */
  private static Scenario<Tree> addingUp(String title, On first, On second) {
    return tree(title, 0)
        .before(first.register(), second.register())
        .thread(
            Op.run("write 1", tree -> tree.left = 1),
            first.meet(),
            Op.of("read the sum", tree -> tree.sum))
        .thread(Op.run("write 2", tree -> tree.right = 2), second.arrive())
        .expect("onAdvance sees both writes", (tree, history) -> tree.sum == 3)
        .expect("the waiter sees what onAdvance wrote", (tree, history) -> history.gave(1, 2, 3));
  }
}
