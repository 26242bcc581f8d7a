package org.heddle.testbed.explorer.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.instrument.Region;
import org.heddle.testbed.explorer.runtime.Coverage;

/** What the runs of a test have left out, however many they were. */
final class Omissions {
  /** The calls that draw a number which no seed of the test's own decides. */
  private static final Set<String> DRAWS =
      Set.of("Math.random", "StrictMath.random", "ThreadLocalRandom.current", "UUID.randomUUID");

  private Omissions() {}

  /** In words for a verdict. */
  static List<String> of(Coverage coverage) {
    List<String> omissions = new ArrayList<>(coverage.cuts());
    List<Site> sites = coverage.sites();
    if (sites.stream().anyMatch(site -> Region.isTool(site.className()))) {
      omissions.add("each call of a logger or a mock was one step");
    }
    if (sites.stream().anyMatch(Omissions::drawsAtRandom)) {
      omissions.add("each thread drew one fixed sequence of random numbers");
    }
    if (!coverage.nativeCalls().isEmpty()) {
      omissions.add(
          "not seen or undone, and one step each: the native calls of "
              + String.join(", ", coverage.nativeCalls()));
    }
    return omissions;
  }

  private static boolean drawsAtRandom(Site site) {
    if (site.isInJdk()) {
      return site.enclosing().equals("Random.seedUniquifier");
    }
    return !Region.isTool(site.className())
        && (DRAWS.contains(site.target()) || site.owner().equals("java/security/SecureRandom"));
  }
}
