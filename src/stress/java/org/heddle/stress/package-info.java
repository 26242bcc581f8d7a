/**
 * jcstress tests. Those of a contract take the object under test as their constructor's argument.
 */
@NullMarked
package org.heddle.stress;

import org.jspecify.annotations.NullMarked;
