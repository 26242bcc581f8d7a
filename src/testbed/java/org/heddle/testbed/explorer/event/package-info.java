/** The log of a run: which thread did what to which location, and where in the code. */
@NullMarked
package org.heddle.testbed.explorer.event;

import org.jspecify.annotations.NullMarked;
