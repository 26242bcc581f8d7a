/** The tlc engine: TLA+ models and their broken variants. */
@NullMarked
package org.heddle.testbed.tlc;

import org.jspecify.annotations.NullMarked;
