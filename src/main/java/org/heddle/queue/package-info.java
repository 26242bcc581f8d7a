/**
 * Concurrent queues and deques.
 *
 * <p>None accepts null. What a thread does before it inserts an element happens before what another
 * thread does after it reads or removes that element.
 *
 * <p>Iterators and spliterators never throw {@link java.util.ConcurrentModificationException}. They
 * are <em>weakly consistent</em>: an element that stays for the whole traversal is returned exactly
 * once, and one that comes or goes meanwhile at most once.
 */
@NullMarked
package org.heddle.queue;

import org.jspecify.annotations.NullMarked;
