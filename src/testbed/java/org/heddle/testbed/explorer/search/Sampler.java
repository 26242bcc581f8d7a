package org.heddle.testbed.explorer.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** One way of drawing a run at random. It is asked only where a switch may matter. */
interface Sampler {
  /**
   * Picks among the first {@code count} threads of the array, which are in order.
   *
   * @param running the one of them that took the last step, or -1
   */
  int pick(int[] candidates, int count, int running);

  /**
   * Switches with a fixed probability. Threads that are alike share one chance, so that the odd one
   * out among a hundred is picked as often as all the others.
   */
  static Sampler walk(SplittableRandom random, RaceProfile profile) {
    int stays = 1 << random.nextInt(5);
    return (candidates, count, running) ->
        running >= 0 && random.nextInt(stays) > 0
            ? running
            : draw(random, candidates, count, thread -> 1.0 / profile.peersOf(thread));
  }

  /**
   * Picks each thread in proportion to the steps that it has left, which makes all interleavings
   * about equally likely (Zhao et al., Selectively Uniform Concurrency Testing, 2025). The first
   * thread also stands for those that have not been seen yet.
   *
   * @param steps how many each thread took in an earlier run
   */
  static Sampler uniform(SplittableRandom random, int[] steps) {
    int[] left = steps.clone();
    int[] seen = {0};
    return (candidates, count, running) -> {
      seen[0] = Math.max(seen[0], candidates[count - 1] + 1);
      int unseen = seen[0] >= left.length ? 0 : Arrays.stream(left, seen[0], left.length).sum();
      int next =
          draw(
              random,
              candidates,
              count,
              thread ->
                  Math.max(1, thread < left.length ? left[thread] : 0)
                      + (thread == 0 ? unseen : 0));
      if (next < left.length) {
        left[next]--;
      }
      return next;
    };
  }

  private static int draw(
      SplittableRandom random, int[] candidates, int count, IntToDoubleFunction weight) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weight.applyAsDouble(candidates[i]);
    }
    double rest = random.nextDouble() * total;
    int i = 0;
    for (; i < count - 1; i++) {
      rest -= weight.applyAsDouble(candidates[i]);
      if (rest < 0) {
        break;
      }
    }
    return candidates[i];
  }
}
