package org.heddle.forkjoin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.heddle.stress.ForkJoinStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.workload.Workload;
import org.jspecify.annotations.Nullable;

/** What {@link WorkStealingDeque} guarantees. */
public final class WorkStealingDequeClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(WorkStealingDeque.class);
  private static final String MODEL = "ChaseLevDeque";

  private static final Op<Object> POP = ReflectiveCalls.call("pop");
  private static final Op<Object> STEAL = ReflectiveCalls.call("steal");

  /** The deque on one thread. */
  public static final class Sequential {
    private final ArrayDeque<Object> elements = new ArrayDeque<>();

    public void push(Object element) {
      elements.addLast(element);
    }

    public @Nullable Object pop() {
      return elements.pollLast();
    }

    public @Nullable Object steal() {
      return elements.pollFirst();
    }
  }

  @Override
  public void declare(Declarations declarations) {
    Workload<Object> small =
        Workload.<Object>of(() -> new WorkStealingDeque<>(2))
            .observedBy(STEAL, POP, STEAL, POP, STEAL);
    Workload<Object> ownerAndThieves =
        small
            .ops(STEAL)
            .randomScenarios(1)
            .from(push(1))
            .from(push(1), push(2), push(3))
            .aimedAt(ownersAgainstThieves(small));
    Conformance tied = ChaseLevDequeScenarios.conformance();
    declarations
        .about(WorkStealingDeque.class)
        .onOneThread(
            Linearizability.of(small.ops(push(1), push(2), push(3), POP, STEAL), Sequential::new))
        .claim(
            "exactly-once",
            "Each element is given out exactly once: the last one, those that growth moves, and those that a joiner's removal shifts.",
            DequeScenarios.lastElementOnce(),
            DequeScenarios.exactlyOnce(),
            StressCheck.of(ForkJoinStress.PopAgainstTwoSteals.class),
            StressCheck.of(ForkJoinStress.PushAgainstSteal.class),
            new ModelCheck(MODEL, "StoreBuffers"))
        .claim(
            "linearizable",
            "With one owner and many thieves, push, pop and steal each take effect at one instant.",
            Linearizability.of(ownerAndThieves, Sequential::new),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "obstruction-free",
            "A stalled thief holds up neither the owner nor another thief, and a stalled owner holds up no thief.",
            NonBlocking.obstructionFree(ownerAndThieves),
            SPEC.obstructionFreedom())
        .claim(Conformance.CLAIM, tied.statement(), tied)
        .claim(
            "no-retention",
            "An element that has been taken is unreachable from the deque, even if it was stolen during growth.",
            DequeScenarios.retainsNothing());
  }

  /**
   * Every two calls of the owner's against two steals, by one thief and by two, at sizes 0 to 2.
   */
  @SuppressWarnings("unchecked") // The array is filled here, and only read.
  private static Scenario<Object>[] ownersAgainstThieves(Workload<Object> workload) {
    List<Scenario<Object>> scenarios = new ArrayList<>();
    Scenario<Object> start = Scenario.of("the owner against thieves", workload.subject());
    for (int size = 0; size <= 2; size++) {
      for (Op<Object> first : List.of(POP, push(4))) {
        for (Op<Object> second : List.of(POP, push(5))) {
          scenarios.add(start.thread(first, second).thread(STEAL, STEAL));
          scenarios.add(start.thread(first, second).thread(STEAL).thread(STEAL));
        }
      }
      start = start.before(push(size + 1));
    }
    return (Scenario<Object>[]) scenarios.toArray(new Scenario<?>[0]);
  }

  private static Op<Object> push(int element) {
    return ReflectiveCalls.call("push", element);
  }
}
