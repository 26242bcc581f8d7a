/**
 * Derives concurrency faults from the library's source, and counts how many of them the checks
 * catch.
 */
@NullMarked
package org.heddle.testbed.mutate;

import org.jspecify.annotations.NullMarked;
