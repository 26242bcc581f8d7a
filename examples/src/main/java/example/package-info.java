/** Two small concurrent classes, of the sort that a user would check. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
