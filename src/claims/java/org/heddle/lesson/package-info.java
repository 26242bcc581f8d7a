/** Small programs that each show one classic race, beside a repaired twin. */
@NullMarked
package org.heddle.lesson;

import org.jspecify.annotations.NullMarked;
