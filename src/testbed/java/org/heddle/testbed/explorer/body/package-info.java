/** Searches the runs of an ordinary test: a body that starts threads and asserts. */
@NullMarked
package org.heddle.testbed.explorer.body;

import org.jspecify.annotations.NullMarked;
