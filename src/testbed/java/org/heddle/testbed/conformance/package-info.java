/** Checks that the runs which the explorer makes of the code are behaviours of a TLA+ model. */
@NullMarked
package org.heddle.testbed.conformance;

import org.jspecify.annotations.NullMarked;
