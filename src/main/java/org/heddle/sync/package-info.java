/** Latches, barriers and semaphores. */
@NullMarked
package org.heddle.sync;

import org.jspecify.annotations.NullMarked;
