package org.heddle.testbed.explorer.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.runtime.Run;

/** What earlier runs have shown of where threads conflict, and of which threads are alike. */
final class RaceProfile {
  /** After the test's own thread, and the one that sets up. */
  private static final int FIRST_STARTED = 2;

  private final Set<Site> racySites = Collections.newSetFromMap(new IdentityHashMap<>());

  /** For each thread, a bit for each site outside the JDK at which it has ever raced. */
  private long[] signatures = {};

  /** For each thread, how many have raced at the same sites, itself included. */
  private int[] peers = {};

  void learn(Run run) {
    EventLog log = run.log();
    boolean[] isWritten = new boolean[run.locations()];
    for (int index = 0; index < log.size(); index++) {
      Event event = log.get(index);
      if (event.location != null && event.kind.writes) {
        isWritten[event.location.index] = true;
      }
    }
    signatures = Arrays.copyOf(signatures, Math.max(signatures.length, run.width()));
    for (int index = 0; index < log.size(); index++) {
      Event event = log.get(index);
      Location location = event.location;
      if (location != null && location.isShared() && isWritten[location.index]) {
        racySites.add(event.site);
        // Threads that run the same code still wait and wake in different ways.
        if (event.kind.isAccess() && !event.site.isInJdk()) {
          signatures[event.thread] |= 1L << (event.site.line() + event.site.member().hashCode());
        }
      }
    }
    Map<Long, Integer> sizes = new HashMap<>();
    for (long signature : signatures) {
      sizes.merge(signature, 1, Integer::sum);
    }
    peers = new int[signatures.length];
    for (int thread = 0; thread < peers.length; thread++) {
      peers[thread] = sizes.getOrDefault(signatures[thread], 1);
    }
  }

  /** Whether it may matter who goes before a step at this site. */
  boolean isRacy(Site site) {
    return racySites.contains(site);
  }

  int peersOf(int thread) {
    return thread < peers.length ? peers[thread] : 1;
  }

  /** The started threads that have the fewest peers. */
  int[] oddOnesOut() {
    int fewest = IntStream.range(FIRST_STARTED, peers.length).map(this::peersOf).min().orElse(0);
    return IntStream.range(FIRST_STARTED, peers.length)
        .filter(thread -> peers[thread] <= 2 * fewest)
        .toArray();
  }

  /** The most threads of any run. */
  int width() {
    return peers.length;
  }
}
