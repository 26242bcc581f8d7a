package org.heddle.sync;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.TimeoutException;
import org.heddle.forkjoin.PhaserPoolScenarios;
import org.heddle.stress.RendezvousStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link Phaser} guarantees. */
public final class PhaserClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(Phaser.class);

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(Phaser.class)
        .onOneThread(
            new PlainCheck("take a tree through its life", 2, PhaserClaims::playAlone)
                .onOneThread())
        .claim(
            "advances-once",
            "A phase advances once, and only when all its registered parties have arrived.",
            PhaserScenarios.advancesOnce())
        .claim(
            "linearizable",
            "Registrations, the arrivals of registered parties and getPhase each take effect at one instant, so a party that registers during an advance joins the next phase.",
            PhaserScenarios.linearizable(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "tiers-advance-as-one",
            "A tree loses no arrival as its children catch up with a new phase, and advances only when the parties of all its tiers have arrived.",
            PhaserScenarios.tiersAdvanceAsOne(),
            new ModelCheck("Phaser", "Tiers"))
        .claim(
            "child-is-one-party",
            "A child with parties is exactly one party of its parent, and a child that has lost its last takes a new one without waiting for an advance.",
            PhaserScenarios.childIsOneParty())
        .claim(
            "releases-everyone",
            "When a phase ends, and not before, every waiter of every tier returns, also one that is just arriving or is beside one that gives up.",
            PhaserWaitScenarios.releasesEveryone())
        .claim(
            "publishes",
            "What a party wrote before it arrived is visible to onAdvance, also through tiers, and what onAdvance wrote is visible after the advance.",
            PhaserScenarios.publishes(),
            StressCheck.of(RendezvousStress.TieredAdvance.class))
        .claim(
            "giving-up-leaves-no-trace",
            "A waiter that times out or is interrupted is not retained, no wait times out early, and a wait that returns keeps its interrupt.",
            PhaserWaitScenarios.givingUpLeavesNoTrace())
        .claim(
            "terminates-for-good",
            "Termination releases every waiter of the tree, no advance undoes it, and an onAdvance that throws brings it about.",
            PhaserWaitScenarios.terminates(),
            PhaserWaitScenarios.survivesAFailingHook(),
            new ModelCheck("Phaser", "Termination"))
        .claim(
            "waits-compensate",
            "Parties that are tasks of a ForkJoinPool meet even if it has fewer workers than parties.",
            PhaserPoolScenarios.waitsCompensate(() -> new Phaser(2, 0, PhaserTreeScenarios.SPINS)))
        .nonClaim(
            "advance-is-atomic",
            "The last arrival and the advance are one step, so a phaser with parties always has one still to arrive.",
            Failure.ASSERTION,
            PhaserScenarios.advanceIsSeenHalfDone())
        .nonClaim(
            "counts-agree-across-tiers",
            "The last arrival at a child shows in the child's counts and its parent's at one instant.",
            Failure.ASSERTION,
            PhaserScenarios.childIsSeenAheadOfItsParent());
  }

  private static void playAlone(int rounds) {
    Phaser root = new Phaser(1);
    Phaser child = new Phaser(root);
    for (int phase = 0; phase < rounds; phase++) {
      int current = phase;
      assertEquals(phase, child.register(), "the phase that a first party joins");
      assertEquals(phase, child.arriveAndDeregister(), "the phase that it leaves in");
      assertEquals(phase, child.bulkRegister(2), "the phase that an emptied child is in");
      assertEquals(2, root.getRegisteredParties(), "the root's parties");
      assertThrows(
          TimeoutException.class, () -> root.awaitAdvanceInterruptibly(current, 0, NANOSECONDS));
      child.arriveAndDeregister();
      child.arriveAndDeregister();
      assertEquals(phase + 1, root.arriveAndAwaitAdvance(), "the phase after the last arrival");
    }
    child.forceTermination();
    assertEquals(Integer.MIN_VALUE + rounds, root.awaitAdvance(rounds), "the phase at the end");
  }
}
