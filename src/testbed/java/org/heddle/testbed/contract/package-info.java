/** The checks for each interface, written once against a factory. */
@NullMarked
package org.heddle.testbed.contract;

import org.jspecify.annotations.NullMarked;
