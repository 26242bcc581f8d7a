/** Checks anyone's class against the contracts of its interfaces. {@link Verify} is the way in. */
@NullMarked
package org.heddle.testbed.verify;

import org.jspecify.annotations.NullMarked;
