package org.heddle.testbed.explorer.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** The lines on which the threads of runs have made an access or a call, in this JVM. */
public final class LinesReached {
  private static boolean[] sites = new boolean[0];
  private static boolean recording;

  private LinesReached() {}

  /** Forgets all that was recorded, and records from now on. */
  public static void restart() {
    sites = new boolean[0];
    recording = true;
  }

  /** Each as the file's path from the root package, a colon and the line. */
  public static List<String> all() {
    SortedSet<String> lines = new TreeSet<>();
    for (int site = 0; site < sites.length; site++) {
      if (sites[site]) {
        lines.add(Sites.file(site) + ":" + Sites.line(site));
      }
    }
    return List.copyOf(lines);
  }

  static void visit(int site) {
    if (recording) {
      if (site >= sites.length) {
        sites = Arrays.copyOf(sites, 2 * site + 1);
      }
      sites[site] = true;
    }
  }
}
