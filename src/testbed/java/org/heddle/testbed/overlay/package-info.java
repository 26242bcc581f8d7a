/** Patches, and the patched classes that go ahead of the library on a child's class path. */
@NullMarked
package org.heddle.testbed.overlay;

import org.jspecify.annotations.NullMarked;
