/** The command line. */
@NullMarked
package org.heddle.testbed.cli;

import org.jspecify.annotations.NullMarked;
