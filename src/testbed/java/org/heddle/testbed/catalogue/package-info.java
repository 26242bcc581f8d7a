/** Every claim, non-claim, race and lesson, each declared once. */
@NullMarked
package org.heddle.testbed.catalogue;

import org.jspecify.annotations.NullMarked;
