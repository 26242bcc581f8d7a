/** A run's log as text. */
@NullMarked
package org.heddle.testbed.explorer.trace;

import org.jspecify.annotations.NullMarked;
