/**
 * Typed operations, and the scenarios that are generated from them. None of this code is
 * instrumented.
 */
@NullMarked
package org.heddle.testbed.workload;

import org.jspecify.annotations.NullMarked;
