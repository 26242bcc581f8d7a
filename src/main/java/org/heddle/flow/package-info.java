/** A publisher for the reactive streams of {@link java.util.concurrent.Flow}. */
@NullMarked
package org.heddle.flow;

import org.jspecify.annotations.NullMarked;
