package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.scenario.Scenario;

/** The search without its reduction, for tests in other packages to compare against. */
public final class FullSearch {
  private FullSearch() {}

  public static Explorer.Exploration explore(Scenario<?> scenario, int preemptions, long limit) {
    return Explorer.explore(scenario, preemptions, limit, new SearchTree(false));
  }
}
