package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.instrument.Agent;
import org.heddle.testbed.explorer.instrument.SiteTable;

/** What the races of one search have reached, and what in them the explorer has not seen. */
public final class Coverage {
  private final List<LinkedSite> raced = new ArrayList<>();
  private final SortedSet<String> unseen = new TreeSet<>();
  private final SortedSet<String> cuts = new TreeSet<>();
  private final SortedSet<String> nativeCalls = new TreeSet<>();
  private long nativeCallCount;
  private boolean missedBytecode;
  private boolean leftOutReordering;
  boolean sawAccess;
  boolean hasCollapsedSpin;
  boolean hasFoldedLock;

  void add(LinkedSite site) {
    site.covered = this;
    raced.add(site);
  }

  /** On one thread such code can race with nothing, so there it only needs a mention. */
  void addUnseen(Site entry, boolean inRace) {
    if (inRace) {
      unseen.add(describe(entry, entry.descriptor()));
      missedBytecode |= !entry.descriptor().equals(SiteTable.NATIVE);
    } else {
      cuts.add("not seen, outside the race: " + describe(entry, entry.descriptor()));
    }
  }

  static boolean isNativeOfJdk(Site entry) {
    return entry.descriptor().equals(SiteTable.NATIVE) && LinkedSite.isOfLibrary(entry.owner());
  }

  void addNativeCall(LinkedSite entry) {
    nativeCallCount++;
    if (entry.covered != this) {
      entry.covered = this;
      nativeCalls.add(entry.site.owner().replace('/', '.'));
    }
  }

  /** The JDK's classes whose native methods a test has called, each call as one step. */
  public SortedSet<String> nativeCalls() {
    return nativeCalls;
  }

  public long nativeCallCount() {
    return nativeCallCount;
  }

  /** The accesses and calls that the races have reached. */
  public List<Site> sites() {
    return raced.stream().map(linked -> linked.site).toList();
  }

  /** Notes that a run could have had one more stale read than it was allowed. */
  public void noteReorderingLeftOut() {
    leftOutReordering = true;
  }

  /** Whether one has, since this was last asked. */
  public boolean takeReorderingLeftOut() {
    boolean was = leftOutReordering;
    leftOutReordering = false;
    return was;
  }

  public void addCut(String what) {
    cuts.add(what);
  }

  /** Whether any thread has touched memory or synchronized in a race. */
  public boolean sawAccess() {
    return sawAccess;
  }

  /**
   * Whether a race has run Java code unseen. Its monitors were then not the run's, and may have let
   * two threads in.
   */
  public boolean missedBytecode() {
    return missedBytecode;
  }

  /** Whether a race has called the method, which is given as {@code SimpleClassName.method}. */
  public boolean hasCalled(String method) {
    for (LinkedSite site : raced) {
      if (site.site.kind() == Site.Kind.CALL && site.target().equals(method)) {
        return true;
      }
    }
    return false;
  }

  /** The methods without hooks that were entered, each with the reason. */
  public SortedSet<String> unseen() {
    for (LinkedSite site : raced) {
      if (Agent.sites().callsNative(site.site)) {
        unseen.add(describe(site.site, SiteTable.NATIVE));
      }
    }
    return unseen;
  }

  /** What else was left out, in words for a verdict. */
  public SortedSet<String> cuts() {
    if (hasFoldedLock) {
      cuts.add("no switch within a call of the JDK's reentrant locks, unless it waits");
    }
    return cuts;
  }

  private static String describe(Site entry, String reason) {
    return entry.owner().replace('/', '.') + "." + entry.member() + " (" + reason + ")";
  }
}
