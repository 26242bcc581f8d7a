package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/**
 * What a run runs: a set-up, some actors that race, and final checks. Each is called with the hooks
 * off, and turns them on with {@link Calls#inSight}.
 */
public interface Program {
  int actors();

  default Role roleOf(int actor) {
    return Role.ORDINARY;
  }

  /** Whether the actor has work to do before the race begins. */
  default boolean setsTheStage(int actor) {
    return false;
  }

  /** Whether the clock may jump between two readings. */
  default boolean clockJumps() {
    return false;
  }

  /** Whether a thread that the program has started may be left waiting when the actors are done. */
  default boolean letsThreadsIdle() {
    return true;
  }

  /** Null for a scenario. */
  default @Nullable TestRules testRules() {
    return null;
  }

  /** Is asked once for each run. Null makes it sequentially consistent. */
  default @Nullable WeakMemory newMemory() {
    return null;
  }

  void setUp(Calls calls);

  default void act(Calls calls, int actor) {}

  default void check(Calls calls) {}
}
