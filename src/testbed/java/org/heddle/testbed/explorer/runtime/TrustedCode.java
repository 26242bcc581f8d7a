package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.event.Site;

/**
 * Which code is taken to be sequentially consistent: the JDK's locks, collections and executors.
 * Each of their accesses counts as volatile, which gives the edges that they document.
 */
public final class TrustedCode {
  private static final String CONCURRENT = "java/util/concurrent/";

  private static final String OWNABLE = CONCURRENT + "locks/AbstractOwnableSynchronizer";

  private static final List<String> distrusted =
      new ArrayList<>(List.of(CONCURRENT + "atomic/", CONCURRENT + "ThreadLocalRandom"));

  private TrustedCode() {}

  /** Takes a class that is being verified off the list. It must come before the first run. */
  public static void withhold(String subject) throws ClassNotFoundException {
    if (!subject.startsWith("java.util.concurrent.")) {
      return;
    }
    for (Class<?> type = Class.forName(subject, false, null);
        type != null;
        type = type.getSuperclass()) {
      String name = type.getNestHost().getName().replace('.', '/');
      // A lock is little more than its synchronizer.
      distrusted.add(name.startsWith(CONCURRENT + "locks/") ? CONCURRENT + "locks/" : name);
    }
  }

  /**
   * Whether the site is where the JDK keeps a lock's owner, for its own locks and for any others.
   * Its plain accesses order nothing, but are not put out of order: a thread only asks if it is the
   * owner.
   */
  public static boolean keepsOwner(Site site) {
    return site.className().equals(OWNABLE);
  }

  static boolean covers(String type) {
    return type.startsWith(CONCURRENT) && distrusted.stream().noneMatch(type::startsWith);
  }
}
