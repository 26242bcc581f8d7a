/** The checks that the explorer runs: scenarios with assertions, and linearizability. */
@NullMarked
package org.heddle.testbed.explorer;

import org.jspecify.annotations.NullMarked;
