package org.heddle.testbed.explorer.search;

import java.util.Arrays;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;

/**
 * What some steps of one run have read and written, in a form that later runs can be held against.
 * It may report a conflict that is none, but never misses one.
 */
final class Footprint {
  /** One that touches more than this is taken to touch everything. */
  private static final int MOST = 128;

  /** A bit for each key, which rules most locations out at once. */
  private long summary;

  /** Each location's key, shifted left, with 1 added if it is written. */
  private long[] entries = new long[4];

  private int size;
  private boolean isEverything;

  void add(EventLog log, int step, boolean realTime) {
    for (int index = log.startOf(step); index < log.startOf(step + 1); index++) {
      Event event = log.get(index);
      isEverything |= commutesWithNothing(event);
      Location location = Dependencies.locationOf(event, realTime);
      if (location != null && !isEverything) {
        add(location.key, event.kind.writes);
      }
    }
  }

  boolean conflictsWith(EventLog log, int step, boolean realTime) {
    for (int index = log.startOf(step); index < log.startOf(step + 1) && !isEverything; index++) {
      Event event = log.get(index);
      Location location = Dependencies.locationOf(event, realTime);
      if (commutesWithNothing(event) || (location != null && has(location, event.kind.writes))) {
        return true;
      }
    }
    return isEverything;
  }

  /** Moving a spurious wake-up can change what it costs. */
  private static boolean commutesWithNothing(Event event) {
    return event.kind.dependsOnAll() || event.kind == Event.Kind.WAKE_SPURIOUSLY;
  }

  private boolean has(Location location, boolean evenIfOnlyRead) {
    int index = indexOf(location.key);
    return index >= 0 && (evenIfOnlyRead || (entries[index] & 1) != 0);
  }

  private void add(int key, boolean writes) {
    int index = indexOf(key);
    if (index < 0) {
      isEverything = size == MOST;
      entries = size == entries.length ? Arrays.copyOf(entries, 2 * size) : entries;
      index = size++;
      entries[index] = (long) key << 1;
      summary |= bitOf(key);
    }
    entries[index] |= writes ? 1 : 0;
  }

  private int indexOf(int key) {
    for (int index = (summary & bitOf(key)) == 0 ? -1 : size - 1; index >= 0; index--) {
      if (entries[index] >> 1 == key) {
        return index;
      }
    }
    return -1;
  }

  private static long bitOf(int key) {
    return 1L << ((key * 0x9E3779B1) >>> 26);
  }
}
