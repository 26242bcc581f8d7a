package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.sync.Implementation.AnyPhaser;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

/** On one thread, a tree of Heddle's phasers does what one of the JDK's does. */
class PhaserPropertyTest {
  private static final String LEFT_OUT = "left out";

  @Property(seed = "1", tries = 300)
  void behavesLikeTheJdk(@ForAll("calls") List<Call<List<AnyPhaser>>> calls) {
    Differential.assertAlike(
        tree(Implementation.HEDDLE), tree(Implementation.JDK), calls, PhaserPropertyTest::describe);
  }

  /** A root, a child and its child, and the root's other child, which has a party. */
  private static List<AnyPhaser> tree(Implementation kind) {
    AnyPhaser root = kind.phaser(0, (phase, parties) -> phase == 5);
    AnyPhaser child = kind.child(root, 0);
    return List.of(root, child, kind.child(child, 0), kind.child(root, 1));
  }

  private static List<Object> describe(List<AnyPhaser> tree) {
    return tree.stream()
        .<Object>map(
            tier ->
                List.of(
                    tier.toString().replaceFirst("[\\w.$]+@\\p{XDigit}+", ""),
                    tier.getPhase(),
                    tier.isTerminated(),
                    tier.getRegisteredParties(),
                    tier.getArrivedParties(),
                    tier.getUnarrivedParties()))
        .toList();
  }

  @Provide
  Arbitrary<List<Call<List<AnyPhaser>>>> calls() {
    Arbitrary<Integer> tiers = Arbitraries.of(0, 1, 2, 3);
    Arbitrary<Integer> phases = Arbitraries.integers().between(-1, 3);
    return Differential.sequences(
        List.of(
            tiers.map(tier -> registering(tier, "register()", AnyPhaser::register)),
            Combinators.combine(tiers, Arbitraries.of(-1, 0, 2, 65_536))
                .as((tier, n) -> registering(tier, "bulkRegister " + n, p -> p.bulkRegister(n))),
            tiers.map(tier -> arriving(tier, "arrive()", AnyPhaser::arrive)),
            tiers.map(tier -> arriving(tier, "arrive() again", AnyPhaser::arrive)),
            tiers.map(tier -> arriving(tier, "leave", AnyPhaser::arriveAndDeregister)),
            Combinators.combine(tiers, phases)
                .as(
                    (tier, phase) ->
                        Call.of(
                            tier + ": await " + phase,
                            tree ->
                                tree.get(tier).awaitAdvanceInterruptibly(phase, 0, NANOSECONDS))),
            Combinators.combine(tiers, phases)
                .as(
                    (tier, phase) ->
                        Call.ofVoid(
                            tier + ": terminate, if in phase " + (phase + 2),
                            tree -> {
                              if (tree.get(tier).getPhase() == phase + 2) {
                                tree.get(tier).forceTermination();
                              }
                            }))));
  }

  /** A registration is left out where it would wait: at a complete tier, or below one. */
  private static Call<List<AnyPhaser>> registering(
      int tier, String name, Call.Body<AnyPhaser> call) {
    return Call.of(
        tier + ": " + name,
        tree -> {
          AnyPhaser phaser = tree.get(tier);
          AnyPhaser joined = tier == 2 && phaser.getRegisteredParties() == 0 ? tree.get(1) : phaser;
          boolean complete = joined.getRegisteredParties() > 0 && joined.getUnarrivedParties() == 0;
          return complete && !phaser.isTerminated() ? LEFT_OUT : call.apply(phaser);
        });
  }

  /** An arrival is left out where it would take the place of a child. */
  private static Call<List<AnyPhaser>> arriving(int tier, String name, Call.Body<AnyPhaser> call) {
    return Call.of(
        tier + ": " + name,
        tree -> {
          List<Integer> children = tier == 0 ? List.of(1, 3) : tier == 1 ? List.of(2) : List.of();
          long due = children.stream().filter(i -> tree.get(i).getUnarrivedParties() > 0).count();
          AnyPhaser phaser = tree.get(tier);
          return due > 0 && phaser.getUnarrivedParties() == due ? LEFT_OUT : call.apply(phaser);
        });
  }
}
