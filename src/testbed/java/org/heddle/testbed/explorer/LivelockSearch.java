package org.heddle.testbed.explorer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Coverage;
import org.heddle.testbed.explorer.runtime.ForwardingProxy;
import org.heddle.testbed.explorer.runtime.HeapShape;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.search.AdversarialScheduler;
import org.heddle.testbed.explorer.search.AdversarialScheduler.Policy;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Looks for threads that keep each other from finishing, which no bound on preemptions can show. It
 * tries {@link AdversarialScheduler} policies, each made of an earlier one and a point that would
 * have put off that one's first return. A lock-free class may lose many rounds before it wins, so a
 * livelock must both last for {@link #HORIZON} turns and come back to a state that it has been in.
 */
final class LivelockSearch {
  private static final int HORIZON = 10_000;
  private static final int MOST_EVENTS = 400_000;
  private static final int MOST_POLICIES = 1_000;

  /** With so few points, every policy comes before any that has more. */
  private static final int FEW_POINTS = 2;

  /**
   * @param promise how many turns the policy that it was made of has lasted
   */
  private record Candidate(Policy policy, int promise, int number) {}

  private final Harness<?> harness;
  private final EffortMeter effort;
  private final Set<Policy> known = new HashSet<>();
  private final Queue<Candidate> candidates =
      new PriorityQueue<>(
          Comparator.comparing((Candidate each) -> each.policy().points().size() > FEW_POINTS)
              .thenComparingInt(each -> -each.promise())
              .thenComparingInt(Candidate::number));
  private final Coverage coverage = new Coverage();
  private @Nullable Attempt last;
  private @Nullable Verdict verdict;
  private int runs;

  /** One run under one policy. */
  private final class Attempt {
    final Policy policy;
    final AdversarialScheduler adversary;
    final Run run;

    /** Whether the policy is known to last, so that the run may stop at the first recurrence. */
    final boolean isReplay;

    final Map<Long, Integer> states = new HashMap<>();
    final long[] signatures = new long[harness.actors()];
    boolean hasLasted;
    int period;

    Attempt(Policy policy, boolean isReplay) {
      this.policy = policy;
      this.isReplay = isReplay;
      adversary = new AdversarialScheduler(policy, this::turnEnded);
      run = new Run(harness, adversary, coverage, true);
      adversary.begin(run);
    }

    private void turnEnded(int turns, long signature) {
      signatures[turns % signatures.length] = signature;
      if (period == 0 && turns > 2 * signatures.length) {
        HeapShape.of(run, ForwardingProxy.targetOf(harness.state()))
            .map(shape -> Hooks.mix(shape, Arrays.hashCode(signatures)))
            .map(state -> states.putIfAbsent(state, turns))
            .ifPresent(earlier -> period = turns - earlier);
      }
      hasLasted = turns >= HORIZON || run.log().size() >= MOST_EVENTS;
      if (hasLasted || (isReplay && period > 0)) {
        harness.stop(
            Failure.LIVELOCK,
            "the threads keep each other from finishing: the same state recurs every "
                + Verdict.count(period, "turn")
                + ", but for the names of objects");
      }
    }
  }

  LivelockSearch(Scenario<?> scenario, EffortMeter effort) {
    harness = new Harness<>(scenario, effort.letsThreadsIdle(), 0);
    this.effort = effort;
    for (int first = 0; first < harness.actors(); first++) {
      offer(new Policy(first, Set.of()), 0);
    }
  }

  /** A violation, or why there can be no verdict, or nothing if some call has always returned. */
  Optional<Verdict> run() {
    Carriers.make(this::nextRun);
    return Optional.ofNullable(verdict);
  }

  int runs() {
    return runs;
  }

  private @Nullable Run nextRun() {
    Attempt attempt = last;
    if (attempt != null) {
      runs++;
      effort.charge(attempt.run, coverage);
      if (attempt.run.ending() instanceof StopReason.Breakdown breakdown) {
        throw breakdown.cause();
      }
      if (attempt.hasLasted && attempt.period > 0 && !attempt.isReplay) {
        last = new Attempt(attempt.policy, true);
        return last.run;
      }
      if (attempt.run.ending() != null) {
        verdict = verdictOf(attempt);
        return null;
      }
      for (AdversarialScheduler.Point point : attempt.adversary.lastChances()) {
        offer(attempt.policy.with(point), attempt.adversary.turns());
      }
    }
    if (candidates.isEmpty() || runs >= MOST_POLICIES) {
      return null;
    }
    last = new Attempt(candidates.remove().policy(), false);
    return last.run;
  }

  private Verdict verdictOf(Attempt attempt) {
    if (!attempt.hasLasted || attempt.period > 0) {
      return Counterexample.of(attempt.run, harness, null);
    }
    return Verdict.inconclusive(
        "the calls %s can keep each other from finishing for %s, and maybe for ever, but no state recurs"
            .formatted(
                harness.scenario.actors().stream()
                    .map(actor -> actor.ops().get(0).name())
                    .collect(Collectors.joining(" and ")),
                Verdict.count(attempt.adversary.turns(), "turn")));
  }

  private void offer(Policy policy, int promise) {
    if (known.add(policy)) {
      candidates.add(new Candidate(policy, promise, known.size()));
    }
  }
}
