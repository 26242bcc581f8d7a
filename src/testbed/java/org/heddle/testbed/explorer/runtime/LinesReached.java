package org.heddle.testbed.explorer.runtime;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.heddle.testbed.explorer.event.Site;
import org.jspecify.annotations.Nullable;

/** The lines on which the threads of runs have made an access or a call, in this JVM. */
public final class LinesReached {
  private static @Nullable Set<Site> sites;

  private LinesReached() {}

  /** Forgets all that was recorded, and records from now on. */
  public static void restart() {
    sites = Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /** Each as the file's path from the root package, a colon and the line. */
  public static List<String> all() {
    return sites == null
        ? List.of()
        : sites.stream().map(site -> site.file() + ":" + site.line()).distinct().sorted().toList();
  }

  static void visit(Site site) {
    if (sites != null) {
      sites.add(site);
    }
  }
}
