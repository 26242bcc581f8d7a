/** Locks that park, the queued synchronizers they are built on, and locks that spin. */
@NullMarked
package org.heddle.locks;

import org.jspecify.annotations.NullMarked;
