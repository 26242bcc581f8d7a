package org.heddle.testbed.explorer.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Runs the thread with the highest of some random priorities, and at a few random steps gives the
 * running thread the lowest (PCT: Burckhardt et al., A Randomized Scheduler with Probabilistic
 * Guarantees of Finding Bugs, 2010).
 */
final class PrioritySampler implements Sampler {
  private final SplittableRandom random;
  private final RaceProfile profile;
  private final int[] changePoints;

  /** By thread. One that has not been drawn yet is 0. */
  private double[] priorities = {};

  private int step;
  private int latecomer = -1;
  private int lateBy;

  /**
   * Draws the change points.
   *
   * @param steps about how often it will be asked
   */
  PrioritySampler(SplittableRandom random, RaceProfile profile, int changes, int steps) {
    this.random = random;
    this.profile = profile;
    changePoints = new int[changes];
    for (int i = 0; i < changes; i++) {
      // Half of them favour the start, where many threads are still to run.
      changePoints[i] =
          random.nextBoolean()
              ? 1 + random.nextInt(steps + 1)
              : (int) StrictMath.pow(steps + 1, random.nextDouble());
    }
  }

  /** Orders the thread by a rank: above all that are drawn if that is positive, else below. */
  void promote(int thread, int rank) {
    double unused = priorityOf(thread);
    priorities[thread] = 1.0 + rank;
  }

  /** Holds the thread back until it has been passed over so often, and then puts it first. */
  void bringInLate(int thread, int picks) {
    latecomer = thread;
    lateBy = picks;
    promote(thread, Integer.MIN_VALUE);
  }

  @Override
  public int pick(int[] candidates, int count, int running) {
    step++;
    if (Arrays.binarySearch(candidates, 0, count, latecomer) >= 0 && lateBy-- == 0) {
      promote(latecomer, Integer.MAX_VALUE);
    }
    for (int changePoint : changePoints) {
      if (changePoint == step && running >= 0) {
        double unused = priorityOf(running);
        priorities[running] = -step;
      }
    }
    int best = candidates[0];
    for (int i = 1; i < count; i++) {
      best = priorityOf(candidates[i]) > priorityOf(best) ? candidates[i] : best;
    }
    return best;
  }

  /** The highest among threads that are alike is distributed as a single thread's is. */
  private double priorityOf(int thread) {
    if (thread >= priorities.length) {
      priorities = Arrays.copyOf(priorities, 2 * thread + 4);
    }
    if (priorities[thread] == 0) {
      priorities[thread] =
          Double.MIN_NORMAL + StrictMath.pow(random.nextDouble(), profile.peersOf(thread));
    }
    return priorities[thread];
  }
}
