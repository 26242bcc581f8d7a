/** Ready-made executors. The classes that they are built from are in the packages below. */
@NullMarked
package org.heddle;

import org.jspecify.annotations.NullMarked;
