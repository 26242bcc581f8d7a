/** The checks that the lincheck engine runs: scenarios with assertions, and linearizability. */
@NullMarked
package org.heddle.testbed.lincheck;

import org.jspecify.annotations.NullMarked;
