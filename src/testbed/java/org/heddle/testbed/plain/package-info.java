/** The junit engine: plain Java with assertions, for what needs no interleaving. */
@NullMarked
package org.heddle.testbed.plain;

import org.jspecify.annotations.NullMarked;
