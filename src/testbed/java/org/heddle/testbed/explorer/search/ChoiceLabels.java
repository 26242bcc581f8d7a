package org.heddle.testbed.explorer.search;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.runtime.Run;

/**
 * Names the choices of one run. A place is a short hash of a thread and of the method and member
 * that it is at. Line numbers are left out, so a comment does not change it.
 */
final class ChoiceLabels {
  private static final int PLACE_BITS = 14;
  private static final IdentityHashMap<Site, Integer> HASHES = new IdentityHashMap<>();

  private final Run run;
  private final Map<Integer, Integer> visits = new HashMap<>();
  private final Set<Long> onPath = new HashSet<>();
  private long path;

  /** Of the latest choice. */
  int place;

  int visit;

  ChoiceLabels(Run run) {
    this.run = run;
  }

  /**
   * Moves on to the next choice.
   *
   * @param isPick whether it is of a thread, and not one within a step
   */
  void next(int thread, boolean isPick) {
    Site site = run.thread(thread).site();
    long hash = Hooks.mix(Hooks.mix(HASHES.computeIfAbsent(site, ChoiceLabels::hashOf), 1), thread);
    if (!site.isInJdk() && onPath.add(hash)) {
      path = Hooks.mix(path, hash);
    }
    place = (int) (Hooks.mix(hash, isPick ? 1 : 2) >>> (Long.SIZE - PLACE_BITS));
    visit = visits.merge(place, 1, Integer::sum) - 1;
  }

  int path() {
    return (int) (path >>> (Long.SIZE - Short.SIZE));
  }

  private static int hashOf(Site site) {
    return (site.className() + "." + site.method() + " " + site.member()).hashCode();
  }
}
