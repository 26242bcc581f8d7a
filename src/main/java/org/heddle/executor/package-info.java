/**
 * Futures and thread pools.
 *
 * <p>What a thread does before it submits a task happens before the task runs, and what the task
 * does happens before {@code get} returns its result.
 */
@NullMarked
package org.heddle.executor;

import org.jspecify.annotations.NullMarked;
