/** Helpers that several library packages share. Not exported. */
@NullMarked
package org.heddle.internal;

import org.jspecify.annotations.NullMarked;
