/** Gives each run of a JUnit test a life cycle of its own, in the explorer's sight. */
@NullMarked
package org.heddle.testbed.explore.jupiter;

import org.jspecify.annotations.NullMarked;
