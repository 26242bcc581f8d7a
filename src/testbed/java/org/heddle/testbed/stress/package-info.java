/** The jcstress engine: real threads on this processor. */
@NullMarked
package org.heddle.testbed.stress;

import org.jspecify.annotations.NullMarked;
