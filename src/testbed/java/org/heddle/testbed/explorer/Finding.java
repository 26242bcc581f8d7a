package org.heddle.testbed.explorer;

import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;

/** A violation, with the scenario and the bound that gave it. */
public record Finding<T>(Scenario<T> scenario, int preemptions, Verdict verdict) {}
