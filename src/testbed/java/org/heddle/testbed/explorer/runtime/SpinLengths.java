package org.heddle.testbed.explorer.runtime;

import java.util.HashMap;
import java.util.Map;
import org.heddle.testbed.explorer.event.Site;

/**
 * What the runs of this JVM have shown of each counted spin. Later runs get through it faster, and
 * so differ from earlier ones: a search begins again whenever something is learnt.
 */
public final class SpinLengths {
  /** The length of a spin that runs out after different numbers of rounds. */
  static final int VARIES = -1;

  /** A spin that begins in ever new ways must not restart the search without end. */
  private static final int MOST_PER_SITE = 8;

  /** A spin by the call that it is in, or else by the locals that it begins with. */
  private record Key(Site site, String call, long locals) {}

  /** For each spin that has been seen not to run out, the last round that took a new path. */
  private static final Map<Key, Integer> ENDLESS = new HashMap<>();

  private static final Map<Key, Integer> LENGTHS = new HashMap<>();
  private static final Map<Site, Integer> LENGTHS_BY_SITE = new HashMap<>();
  private static int lessons;

  private SpinLengths() {}

  /** A number that changes whenever something is learnt. */
  public static int epoch() {
    return lessons;
  }

  static void forget() {
    ENDLESS.clear();
    LENGTHS.clear();
    LENGTHS_BY_SITE.clear();
    lessons++;
  }

  static void noteEndless(Site site, String call, int lastNewPath) {
    lessons += ENDLESS.putIfAbsent(new Key(site, call, 0), lastNewPath) == null ? 1 : 0;
  }

  /** Whether the spin is known to be endless, and to take no new path after this round. */
  static boolean isEndless(Site site, String call, int round) {
    return !ENDLESS.isEmpty() && round > ENDLESS.getOrDefault(new Key(site, call, 0), round);
  }

  /** After how many rounds the spin runs out: 0 if that is not known yet. */
  static int lengthOf(Site site, long locals) {
    return LENGTHS.getOrDefault(new Key(site, "", locals), 0);
  }

  static void noteLength(Site site, long locals, int rounds) {
    if (rounds == VARIES || LENGTHS_BY_SITE.merge(site, 1, Integer::sum) <= MOST_PER_SITE) {
      LENGTHS.put(new Key(site, "", locals), rounds);
      lessons++;
    }
  }
}
