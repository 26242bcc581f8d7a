package org.heddle.testbed.explorer.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.runtime.Run;
import org.jspecify.annotations.Nullable;

/**
 * Searches the choices of a race depth first: each run repeats the last one up to the deepest
 * choice that has an option left. Which options are worth trying is found from the races of the
 * runs so far.
 *
 * <p>Without a bound, this is dynamic partial-order reduction with source sets and sleep sets
 * (Abdulla et al., Optimal Dynamic Partial Order Reduction, 2014).
 *
 * <p>Stopping a thread that could go on is a <em>preemption</em>, and a bound allows only so many
 * (Musuvathi and Qadeer, Iterative Context Bounding, 2007). Equivalent runs may need different
 * numbers of them, so a run may then be left out only for one that costs no more (Coons et al.,
 * Bounded Partial-Order Reduction, 2013). There are two such cases:
 *
 * <ul>
 *   <li>A run that stops a thread before a step, which commutes with all that happens until the
 *       thread goes on, might as well stop it after that step. So a preemption is tried only before
 *       a step that is in a race, and the thread then sleeps until something conflicts with that
 *       step.
 *   <li>A <em>turn</em> is what a thread does until it waits or ends. If a turn commutes with what
 *       others do before it, then it, or any first part of it, can go before them at no more cost.
 *       So where the running thread has to change anyway, the same is done with turns in the place
 *       of steps.
 * </ul>
 *
 * <p>A spurious wake-up costs one preemption, even if a thread is stopped for it. The second case
 * can move those two apart, so the wake-up stays free for as long as all since a preemption
 * commutes with the turn that it has stopped.
 */
public final class DepthFirstSearch implements SearchStrategy {
  /** The bound that is none. */
  public static final int ANY = Integer.MAX_VALUE;

  /** It keeps sets of threads in the bits of a long. The thread that sets up is one of them. */
  public static final int MOST_THREADS = Long.SIZE;

  /** A choice within a step. */
  private static final class Choice {
    final int step;
    final int alternatives;
    final boolean lastCosts;
    final boolean affordsLast;
    int taken;

    Choice(int step, int alternatives, boolean lastCosts, boolean affordsLast) {
      this.step = step;
      this.alternatives = alternatives;
      this.lastCosts = lastCosts;
      this.affordsLast = affordsLast;
    }
  }

  private final int bound;
  private final boolean reduces;
  private final Dependencies dependencies;
  private final Dependencies.Races races = this::reverse;
  private final List<Choice> choices = new ArrayList<>();
  private Node[] path = new Node[64];
  private int size;
  private boolean realTime;
  private boolean wasLimited;
  private boolean isTooWide;

  // Of the current run.
  private @Nullable Run run;
  private @Nullable EventLog log;
  private int depth;
  private int choicesMade;
  private int preemptions;

  /** The first step that differs from the last run's. */
  private int branch;

  /** Whether every thread that could move is asleep. The run is then only taken to its end. */
  private boolean isRedundant;

  private boolean hasDiverged;

  /**
   * A search that has made no run.
   *
   * @param reduces false to try every option, as a test of the reduction does
   */
  public DepthFirstSearch(int bound, boolean reduces) {
    this.bound = bound;
    this.reduces = reduces;
    dependencies = new Dependencies(bound != ANY);
  }

  /**
   * Keeps runs apart whose calls start and end in different orders. Returns false if it is too late
   * for that, because runs have been left out already.
   */
  public boolean judgeRealTime(boolean isFirstRun) {
    realTime |= isFirstRun;
    return realTime;
  }

  @Override
  public void begin(Run run) {
    this.run = run;
    log = run.log();
    depth = 0;
    choicesMade = 0;
    preemptions = bound;
    isRedundant = false;
  }

  @Override
  public boolean hasDiverged() {
    return hasDiverged || (!isRedundant && (depth < size || choicesMade < choices.size()));
  }

  /** Whether the last run was equivalent to an earlier one. */
  public boolean wasRedundant() {
    return isRedundant;
  }

  /** Whether it has given up, since a run had too many threads. */
  public boolean isTooWide() {
    return isTooWide;
  }

  /** Whether a higher bound would search more. */
  public boolean wasLimited() {
    return wasLimited;
  }

  @Override
  public int pick(Options options) {
    if (run != null && run.width() > MOST_THREADS) {
      isTooWide = true;
      isRedundant = true;
    }
    if (isRedundant || hasDiverged) {
      return options.preferred;
    }
    Node node = depth < size ? path[depth] : extend(options);
    hasDiverged = !node.matches(options);
    if (isRedundant || hasDiverged) {
      return options.preferred;
    }
    node.turnStart = node.thread == node.running && depth > 0 ? path[depth - 1].turnStart : depth;
    spend(node.preempts());
    depth++;
    return node.thread;
  }

  @Override
  public int choose(int alternatives, ChoiceKind last) {
    if (isRedundant || hasDiverged) {
      return 0;
    }
    if (choicesMade == choices.size()) {
      // To stop a thread for another's spurious wake-up costs one preemption in all.
      boolean costs =
          last == ChoiceKind.SPURIOUS_FAILURE
              || (last == ChoiceKind.SPURIOUS_WAKE_UP && !path[depth - 1].hasPaid());
      choices.add(new Choice(depth - 1, alternatives, costs, !costs || preemptions > 0));
    }
    Choice choice = choices.get(choicesMade++);
    hasDiverged = choice.step != depth - 1 || choice.alternatives != alternatives;
    spend(choice.lastCosts && choice.taken == alternatives - 1);
    return hasDiverged ? 0 : choice.taken;
  }

  @Override
  public boolean advance(Run run) {
    if (isTooWide) {
      return false;
    }
    EventLog events = run.log();
    findRaces(run);
    for (; size > 0; size--) {
      branch = size - 1;
      Node node = path[branch];
      if (takeNextAlternative(node)) {
        node.footprint().add(events, branch, realTime);
        return true;
      }
      long wanted = wantedAt(node) & ~node.tried;
      wanted &= wanted == 0 ? 0 : ~SleepSet.threadsOf(node.sleepSet);
      wasLimited |= (wanted & ~node.affordable()) != 0;
      wanted &= node.affordable();
      if (wanted != 0) {
        if (reduces) {
          node.footprint().add(events, branch, realTime);
          node.sleepSet = new SleepSet(node.thread, node.footprint(), node.sleepSet);
        }
        node.footprint = null;
        node.isRepeated = false;
        take(node, Long.numberOfTrailingZeros(wanted));
        return true;
      }
    }
    return false;
  }

  private Node extend(Options options) {
    if (size == path.length) {
      path = Arrays.copyOf(path, 2 * size);
    }
    if (path[size] == null) {
      path[size] = new Node();
    }
    Node node = path[size];
    Node parent = size == 0 ? null : path[size - 1];
    SleepSet asleep =
        parent == null || log == null
            ? null
            : SleepSet.after(parent.sleepSet, parent.thread, log, size - 1, realTime);
    node.reset(options, preemptions, asleep);
    node.suspended = parent == null || log == null ? null : suspendedAfter(parent, log);
    long awake = node.affordable() & ~SleepSet.threadsOf(asleep);
    isRedundant = awake == 0;
    if (!isRedundant) {
      long best = (awake & node.ready) != 0 ? awake & node.ready : awake;
      boolean isPreferredAwake = (awake & (1L << options.preferred)) != 0;
      take(node, isPreferredAwake ? options.preferred : Long.numberOfTrailingZeros(best));
      size++;
    }
    return node;
  }

  private @Nullable SleepSet suspendedAfter(Node parent, EventLog events) {
    SleepSet suspended = parent.suspended;
    if (reduces && bound != ANY && parent.running >= 0 && parent.preempts()) {
      Footprint turn = new Footprint();
      for (int step = path[size - 2].turnStart; step < size - 1; step++) {
        turn.add(events, step, realTime);
      }
      suspended = new SleepSet(parent.running, turn, suspended);
    }
    return SleepSet.after(suspended, parent.thread, events, size - 1, realTime);
  }

  private static void take(Node node, int thread) {
    node.thread = thread;
    node.tried |= 1L << thread;
  }

  private void spend(boolean preemption) {
    preemptions -= preemption && bound != ANY ? 1 : 0;
  }

  /** Moves the last choice within the deepest step on, if it can be. */
  private boolean takeNextAlternative(Node node) {
    while (!choices.isEmpty() && choices.get(choices.size() - 1).step == branch) {
      Choice choice = choices.get(choices.size() - 1);
      if (!node.isRepeated
          && choice.taken + 1 < choice.alternatives - (choice.affordsLast ? 0 : 1)) {
        choice.taken++;
        return true;
      }
      wasLimited |= !choice.affordsLast;
      choices.remove(choices.size() - 1);
    }
    return false;
  }

  private long wantedAt(Node node) {
    if (!reduces) {
      return node.enabled();
    }
    if (bound == ANY || node.running >= 0) {
      return node.backtrack;
    }
    return (node.tried & node.ready) == 0 ? node.enabled() : node.backtrack | node.spurious;
  }

  private void findRaces(Run run) {
    EventLog events = run.log();
    dependencies.reset(path, size, run.width(), run.locations());
    for (int step = 0; step < size && reduces; step++) {
      Node node = path[step];
      int first = events.startOf(step);
      node.isRepeated |= first < events.startOf(step + 1) && events.get(first).repeated;
      dependencies.add(events, step, realTime, step >= branch ? races : null);
      if (step < branch) {
        continue;
      }
      // A step that keeps another thread from moving is in a race with the step that it prevents.
      long later = step + 1 < size || isRedundant ? path[step + 1].enabled() : 0;
      long prevented = node.enabled() & ~later & ~(1L << node.thread);
      if (prevented != 0 && !node.isRepeated) {
        want(step, prevented);
      }
      Node turn = path[node.turnStart];
      if (bound != ANY && Long.bitCount(turn.enabled()) > 1) {
        turn.footprint().add(events, step, realTime);
      }
    }
  }

  private void reverse(int earlier, int later) {
    if (bound != ANY) {
      want(earlier, 0);
      return;
    }
    Node node = path[earlier];
    long initials = dependencies.initials(earlier, later);
    if ((initials & (node.backtrack | node.tried)) == 0) {
      long enabled = initials & node.enabled();
      boolean isAsleep = (enabled & SleepSet.threadsOf(node.sleepSet)) != 0;
      node.backtrack |= isAsleep ? 0 : enabled == 0 ? node.enabled() : Long.lowestOneBit(enabled);
    }
  }

  /** Under a bound, no one thread stands for the others: the run may need any of them first. */
  private void want(int step, long threads) {
    Node node = path[step];
    if (bound == ANY) {
      node.backtrack |= threads;
    } else {
      node.backtrack = node.enabled();
      path[node.turnStart].backtrack = path[node.turnStart].enabled();
    }
  }
}
