/**
 * What instrumented code calls. These classes are copied into {@code java.base}, so they use
 * nothing outside it.
 */
@NullMarked
package org.heddle.testbed.explorer.hook;

import org.jspecify.annotations.NullMarked;
