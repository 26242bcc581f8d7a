/**
 * Work stealing. {@link org.heddle.forkjoin.WorkStealingDeque} stands by itself; {@link
 * org.heddle.forkjoin.ForkJoinPool} says in which order to read the rest.
 */
@NullMarked
package org.heddle.forkjoin;

import org.jspecify.annotations.NullMarked;
