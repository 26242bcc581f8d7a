/** Java's memory model: happens-before, what a read may return, and data races. */
@NullMarked
package org.heddle.testbed.explorer.memory;

import org.jspecify.annotations.NullMarked;
