package org.heddle.testbed.explorer.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.runtime.ManagedThread;
import org.heddle.testbed.explorer.runtime.Run;

/**
 * Draws runs from a seed, with several {@link Sampler}s in turn. It switches only where earlier
 * runs have seen threads conflict, and in every other run only between the calls of libraries.
 */
public final class RandomSearch implements SearchStrategy {
  /** Learning takes about as long as a run, so after so many runs it is done once in so many. */
  private static final int LEARNING_INTERVAL = 7;

  private static final int OTHER_SAMPLERS = 4;

  /** A short run must not cut a sweep over the steps short. */
  private static final int FEWEST_STEPS = 16;

  private static final int MOST_CHANGE_POINTS = 3;

  /** In a run that has them, one in so many chances of something spurious is taken. */
  private static final int SPURIOUS = 8;

  /** From run to run, a read that could be stale is so once in 2, 4, 8 and so on. */
  private static final int RARITIES = 7;

  private static final double[] CHANCES_OF_TIMEOUT = {0.02, 0.3, 1};

  private final long seed;
  private final int bound;
  private final RaceProfile profile = new RaceProfile();
  private int number;

  /** How many runs have put one thread first, and how many have not. */
  private int turns;

  private int others;

  /** At each of the two grains, how often each thread was picked in the last such run. */
  private final int[][] earlierPicks = {{}, {}};

  // Of the current run.
  @SuppressWarnings("NullAway.Init") // Nothing is asked before the first run has begun.
  private Run run;

  private SplittableRandom random = new SplittableRandom(0);
  private Sampler sampler = (candidates, count, running) -> candidates[0];
  private int[] picks = {};
  private int[] candidates = {};

  /** For each thread, how far its own code had got when it could last be stopped. */
  private int[] ownVisits = {};

  private boolean isTurn;
  private boolean isCoarse;
  private boolean hasSpurious;
  private boolean startsAllFirst;
  private double chanceOfTimeout;
  private int preemptions;

  /**
   * A search that has made no run.
   *
   * @param bound the most preemptions in a run, or {@link DepthFirstSearch#ANY}
   */
  public RandomSearch(long seed, int bound) {
    this.seed = seed;
    this.bound = bound;
  }

  @Override
  public void begin(Run begun) {
    run = begun;
    random = new SplittableRandom(Hooks.mix(Hooks.mix(seed, 1), number));
    picks = new int[0];
    ownVisits = new int[0];
    preemptions = 0;
    isCoarse = random.nextBoolean();
    hasSpurious = random.nextInt(4) == 0;
    startsAllFirst = false;
    chanceOfTimeout = CHANCES_OF_TIMEOUT[random.nextInt(CHANCES_OF_TIMEOUT.length)];
    int[] earlier = earlierPicks[isCoarse ? 1 : 0];
    int steps = Arrays.stream(earlier).sum();
    // Three runs in four until each thread has had its turn, and then one in four.
    isTurn = (number % 4 == 3) == (turns >= profile.width());
    sampler =
        switch (isTurn ? 0 : 1 + others % OTHER_SAMPLERS) {
          case 0 -> eachThreadFirst(turns, steps);
          case 1 -> {
            startsAllFirst = random.nextBoolean();
            yield new PrioritySampler(
                random, profile, 1 + random.nextInt(MOST_CHANGE_POINTS), steps);
          }
          case 2 -> {
            startsAllFirst = random.nextBoolean();
            yield Sampler.walk(random, profile);
          }
          case 3 -> oddOneOutAtEachStep(others / OTHER_SAMPLERS);
          default -> Sampler.uniform(random, earlier);
        };
  }

  @Override
  public boolean advance(Run ended) {
    if (number < LEARNING_INTERVAL || number % LEARNING_INTERVAL == 0) {
      profile.learn(ended);
    }
    earlierPicks[isCoarse ? 1 : 0] = picks;
    number++;
    turns += isTurn ? 1 : 0;
    others += isTurn ? 0 : 1;
    return true;
  }

  @Override
  public int pick(Options options) {
    if (options.hasGivenWay) {
      return options.preferred; // That thread may never end, and must not starve the others.
    }
    int running = options.running;
    startsAllFirst &= running == 0 || run.log().steps() == 0;
    if (running >= 0 && (startsAllFirst || preemptions >= bound || !isWorthSwitching(running))) {
      return running;
    }
    int count = gatherCandidates(options);
    if (count <= 1) {
      return count == 0 ? options.preferred : candidates[0];
    }
    int next = sampler.pick(candidates, count, running);
    picks = next < picks.length ? picks : Arrays.copyOf(picks, run.width());
    picks[next]++;
    preemptions += (running >= 0 && next != running) || options.spurious.contains(next) ? 1 : 0;
    return next;
  }

  @Override
  public int choose(int alternatives, ChoiceKind last) {
    if (last == ChoiceKind.ORDINARY) {
      return random.nextInt(alternatives);
    }
    if (last == ChoiceKind.REORDERING) {
      return random.nextInt(1 << (1 + number % RARITIES)) == 0
          ? 1 + random.nextInt(alternatives - 1)
          : 0;
    }
    if (hasSpurious && preemptions < bound && random.nextInt(SPURIOUS) == 0) {
      preemptions++;
      return alternatives - 1;
    }
    return random.nextInt(alternatives - 1);
  }

  /**
   * Gives each thread its turn at going before all others, the latest first. In every other round
   * it waits until the first thread does.
   */
  private Sampler eachThreadFirst(int turn, int steps) {
    int width = Math.max(1, profile.width());
    int round = turn / width;
    PrioritySampler priorities =
        new PrioritySampler(random, profile, round < 2 ? 0 : random.nextInt(2), steps);
    priorities.promote(0, 2);
    priorities.promote(width - 1 - turn % width, round % 2 == 0 ? 3 : 1);
    return priorities;
  }

  /**
   * Once all threads are started, brings one that is unlike the others in a step later each time.
   */
  private Sampler oddOneOutAtEachStep(int turn) {
    isCoarse = true;
    startsAllFirst = true;
    int[] odd = profile.oddOnesOut();
    PrioritySampler priorities = new PrioritySampler(random, profile, 0, 0);
    if (odd.length > 0) {
      int steps = 1 + Arrays.stream(earlierPicks[1]).sum();
      priorities.bringInLate(
          odd[turn % odd.length], 1 + turn / odd.length % Math.max(steps, FEWEST_STEPS));
    }
    return priorities;
  }

  /** In a coarse run, that is only before the first racy step of a library's call. */
  private boolean isWorthSwitching(int running) {
    ManagedThread thread = run.thread(running);
    if (!profile.isRacy(thread.site())) {
      return false;
    }
    ownVisits = running < ownVisits.length ? ownVisits : Arrays.copyOf(ownVisits, run.width());
    boolean isInSameCall = ownVisits[running] == thread.callStack().ownVisits();
    ownVisits[running] = thread.callStack().ownVisits();
    return !isCoarse || !isInSameCall;
  }

  private int gatherCandidates(Options options) {
    candidates = candidates.length < run.width() ? new int[2 * run.width()] : candidates;
    boolean timesOut = !options.wakeable.isEmpty() && random.nextDouble() < chanceOfTimeout;
    boolean wakes =
        hasSpurious
            && preemptions < bound
            && !options.spurious.isEmpty()
            && random.nextInt(SPURIOUS) == 0;
    int count = 0;
    for (int thread = 0; thread < run.width(); thread++) {
      if (options.ready.contains(thread)
          || (timesOut && options.wakeable.contains(thread))
          || (wakes && options.spurious.contains(thread))) {
        candidates[count++] = thread;
      }
    }
    return count;
  }
}
