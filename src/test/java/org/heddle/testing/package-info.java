/** Support that the unit tests of several packages share. */
@NullMarked
package org.heddle.testing;

import org.jspecify.annotations.NullMarked;
