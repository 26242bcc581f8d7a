/** Results as text and as JSON. */
@NullMarked
package org.heddle.testbed.report;

import org.jspecify.annotations.NullMarked;
