/** A service with three planted bugs, which its tests find. */
@NullMarked
package example.shop;

import org.jspecify.annotations.NullMarked;
