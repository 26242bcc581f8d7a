/** The checks for each interface, written once against a factory. */
@NullMarked
package org.heddle.contract;

import org.jspecify.annotations.NullMarked;
