/** Rewrites bytecode, the JDK's included, so that it reports what it is about to do. */
@NullMarked
package org.heddle.testbed.explorer.instrument;

import org.jspecify.annotations.NullMarked;
