/** Runs the checks of catalogue entries and judges the verdicts. */
@NullMarked
package org.heddle.testbed.run;

import org.jspecify.annotations.NullMarked;
