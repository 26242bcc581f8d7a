/**
 * The Lincheck spec of each interface, and what all specs share. A class's own spec is beside the
 * class, so that it can use a package-private constructor to make a table small.
 */
package org.heddle.lincheck;
