/** The lincheck engine: Lincheck itself, on the specs in {@code src/lincheck}. */
@NullMarked
package org.heddle.testbed.lincheck;

import org.jspecify.annotations.NullMarked;
