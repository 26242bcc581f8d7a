/** Child JVMs: their limits, and their clean-up. */
@NullMarked
package org.heddle.testbed.child;

import org.jspecify.annotations.NullMarked;
