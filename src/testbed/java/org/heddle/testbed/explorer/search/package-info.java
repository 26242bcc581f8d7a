/** Which run comes next: a depth-first search with partial-order reduction. */
@NullMarked
package org.heddle.testbed.explorer.search;

import org.jspecify.annotations.NullMarked;
