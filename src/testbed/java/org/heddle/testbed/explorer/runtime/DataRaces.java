package org.heddle.testbed.explorer.runtime;

import java.util.List;
import java.util.regex.Pattern;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.runtime.HappensBefore.Access;
import org.heddle.testbed.explorer.runtime.Run.Violation;
import org.heddle.testbed.overlay.CarriedFiles;
import org.jspecify.annotations.Nullable;

/**
 * Looks for data races between the library's own accesses in one run. Any code can order them. All
 * that is done before the threads race counts as ordered before it.
 */
public final class DataRaces {
  /** The atomics' methods whose callers ask for a plain access. */
  private static final Pattern PLAIN_ON_REQUEST = Pattern.compile("Atomic\\w+\\.[gs]etPlain");

  /** The methods whose reads race on purpose. Their source says why that does no harm. */
  private static final Pattern RACY_READS =
      Pattern.compile("ReadHolds\\.\\w+|Lineup\\.without|WorkStealingDeque\\.(peek|unpush)");

  private static final ById<Watch> SITES = new ById<>(DataRaces::watchOf);
  private static boolean wanted;

  private enum Watch {
    NOTHING,
    WRITES,
    ALL
  }

  private final Run run;
  private final HappensBefore order = new HappensBefore();
  private boolean sawLibrary;
  private @Nullable Violation first;

  DataRaces(Run run) {
    this.run = run;
  }

  /** Sets whether this JVM's searches look for data races. At first they do not. */
  public static void lookFor(boolean dataRaces) {
    wanted = dataRaces;
  }

  /** A volatile read, a monitor's entry or the like. */
  void acquire(ManagedThread me, Location location) {
    if (isOn()) {
      order.acquire(me.id, location);
    }
  }

  /** A volatile write, a monitor's exit or the like. */
  void release(ManagedThread me, Location location) {
    if (isOn()) {
      order.release(me.id, location);
    }
  }

  void readOrWrite(ManagedThread me, Location location, Mode mode, boolean writes) {
    access(me, location, mode, !writes, writes);
  }

  void access(ManagedThread me, Location location, Mode mode, boolean reads, boolean writes) {
    if (!isOn()) {
      return;
    }
    if (reads && mode.acquires()) {
      order.acquire(me.id, location);
    }
    Watch watch = me.site < 0 ? Watch.NOTHING : SITES.get(me.site);
    if (watch == Watch.ALL || (watch == Watch.WRITES && writes)) {
      sawLibrary = true;
      Access rival = order.access(me.id, location, writes, mode == Mode.PLAIN, me.site);
      if (rival != null && first == null) {
        report(me, location, writes, rival);
      }
    }
    if (writes && mode.releases()) {
      order.release(me.id, location);
    }
  }

  /** Whether any access has been looked at. */
  boolean sawLibrary() {
    return sawLibrary;
  }

  /** The run's first data race. The run goes on after it, and any other violation outweighs it. */
  @Nullable Violation first() {
    return first;
  }

  private boolean isOn() {
    return wanted && run.phase() == Run.Phase.RACE;
  }

  private void report(ManagedThread me, Location location, boolean writes, Access rival) {
    String theirs = run.threads.get(rival.thread).name() + (rival.writes ? "'s write" : "'s read");
    run.trace.note(me, "races with " + theirs);
    String what =
        "%s %s %s at %s, and nothing orders that after %s at %s"
            .formatted(
                me.name(),
                writes ? "writes" : "reads",
                run.trace.name(location),
                Sites.describe(me.site),
                theirs,
                Sites.describe(rival.site));
    first = new Violation(Failure.DATA_RACE, what, List.of());
  }

  private static Watch watchOf(int site) {
    String method = Sites.method(site);
    if (!CarriedFiles.has(CarriedFiles.LIBRARY + Sites.file(site))
        || PLAIN_ON_REQUEST.matcher(method).matches()) {
      return Watch.NOTHING;
    }
    return RACY_READS.matcher(method).matches() ? Watch.WRITES : Watch.ALL;
  }
}
