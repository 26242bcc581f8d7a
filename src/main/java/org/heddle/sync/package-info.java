/** Latches, barriers, phasers, exchangers and semaphores. */
@NullMarked
package org.heddle.sync;

import org.jspecify.annotations.NullMarked;
