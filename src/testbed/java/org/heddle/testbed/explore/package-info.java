/** Explores an ordinary test, from JUnit or the command line. Only {@link Explore} is for users. */
@NullMarked
package org.heddle.testbed.explore;

import org.jspecify.annotations.NullMarked;
