/**
 * Futures that are completed by hand or by one another.
 *
 * <p>What a thread does before it completes a future happens before the future's dependents run,
 * and before any call reports the outcome. What a thread does before it adds a dependent happens
 * before that dependent runs.
 */
@NullMarked
package org.heddle.future;

import org.jspecify.annotations.NullMarked;
