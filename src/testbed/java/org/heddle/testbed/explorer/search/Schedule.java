package org.heddle.testbed.explorer.search;

import java.util.List;

/**
 * A run, told by where it departs from the fair choices.
 *
 * @param path a hash of the order in which threads first got to each place outside the JDK
 */
public record Schedule(List<Deviation> deviations, int path) {
  /**
   * One such departure. It is tied to a place in the code and not to a number of steps, so it keeps
   * its meaning if another is dropped, or if the JDK has a cache warm in one JVM and cold in the
   * next.
   *
   * @param place see {@link ChoiceLabels}
   * @param visit how often a choice had been made at that place before
   * @param value the thread that is picked, or the alternative that is chosen
   */
  public record Deviation(int place, int visit, int value) {}
}
