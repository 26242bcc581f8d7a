/** Scenarios: who does what on which thread, and what must be true after. */
@NullMarked
package org.heddle.testbed.scenario;

import org.jspecify.annotations.NullMarked;
