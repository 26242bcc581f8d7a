/**
 * Variables that threads update without locks, and counters that spread contended updates over
 * several cells.
 *
 * <p>The classes named {@code Atomic...} each hold a variable or an array of them, or update a
 * field of other objects. Unless a method names another mode, it acts as a volatile access: it is
 * linearizable, and what a thread did before writing a value is visible to a thread that reads that
 * value. A suffix (Plain, Opaque, Acquire, Release) selects the {@link java.lang.invoke.VarHandle}
 * access mode of that name. References are compared by identity. A weak compare-and-set may fail
 * although the value was the expected one. An update function is applied again whenever another
 * thread gets in first, so it should have no side effects.
 *
 * <p>The adders and accumulators give up a linearizable read for cheap contended writes.
 *
 * <p>Obstruction-free means that a call finishes if it runs alone, wherever other threads have
 * stalled.
 */
@NullMarked
package org.heddle.atomic;

import org.jspecify.annotations.NullMarked;
