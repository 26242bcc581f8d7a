/** Concurrent maps, lists and sets. */
@NullMarked
package org.heddle.collection;

import org.jspecify.annotations.NullMarked;
