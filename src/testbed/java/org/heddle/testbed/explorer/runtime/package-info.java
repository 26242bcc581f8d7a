/** One run: threads, monitors, parking, interrupts, virtual time, loops and a fresh start. */
@NullMarked
package org.heddle.testbed.explorer.runtime;

import org.jspecify.annotations.NullMarked;
