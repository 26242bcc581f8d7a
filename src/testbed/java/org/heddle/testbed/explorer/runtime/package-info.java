/** Runs a scenario under Lincheck's instrumentation, once for each interleaving that matters. */
@NullMarked
package org.heddle.testbed.explorer.runtime;

import org.jspecify.annotations.NullMarked;
