package org.heddle.testbed.explorer.runtime;

import java.util.Set;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;

/** Tells what a test's threads share from what any two threads do, just by being threads. */
public final class SharedAccessFilter {
  /** They keep counters and seeds for the whole JVM. */
  private static final Set<String> PLUMBING =
      Set.of(
          "java/lang/ThreadLocal",
          "java/util/Random",
          "java/util/SplittableRandom",
          "java/util/concurrent/ThreadLocalRandom");

  private SharedAccessFilter() {}

  /** Whether two threads have touched the same variable, lock or queue. */
  public static boolean isIn(Run run) {
    EventLog log = run.log();
    for (int index = 0; index < log.size(); index++) {
      Event event = log.get(index);
      if (event.location != null && !event.isInTool && isSharedState(event, event.location)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isSharedState(Event event, Location location) {
    if (!location.isShared()) {
      return false;
    }
    long offset = location.offset;
    if (offset < 0) {
      return offset == Cell.PERMIT
          || offset == Cell.INTERRUPT
          || offset == Cell.OUTSIDE_WORLD
          || (offset == Cell.MONITOR && !(event.site.isInJdk() && location.owner instanceof Class));
    }
    Layout.Field field = Layout.fieldAt(location.owner, offset);
    if (field != null) {
      Class<?> declaring = field.declaring();
      if (declaring.getNestHost() == Thread.class
          || (field.isStatic() && declaring.getClassLoader() == null)) {
        return false;
      }
    }
    return location.birth > 0 || !PLUMBING.contains(event.site.className());
  }
}
