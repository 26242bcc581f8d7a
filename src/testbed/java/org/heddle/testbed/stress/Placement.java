package org.heddle.testbed.stress;

import java.util.List;
import java.util.Optional;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;

/**
 * Which processors a test's actors run on. This takes jcstress's local affinity, because its global
 * one wants a whole core for each actor, and so places nothing on two hyperthreads of one core.
 */
final class Placement {
  private Placement() {}

  /**
   * The first fork has its actors furthest apart, and later ones take the other placements in turn.
   * It is empty if there are more actors than processors.
   */
  static Optional<SchedulingClass> of(Scheduler scheduler, int processors, int actors, int fork) {
    List<SchedulingClass> all = scheduler.scheduleClasses(actors, processors, AffinityMode.LOCAL);
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(all.get(all.size() - 1 - fork % all.size()));
  }
}
