/** The vocabulary that every engine shares: checks, depths and verdicts. */
@NullMarked
package org.heddle.testbed.check;

import org.jspecify.annotations.NullMarked;
