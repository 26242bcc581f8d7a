package org.heddle.testbed.explorer.runtime;

/** A piece of shared state: a field, an array element, or something that the scheduler keeps. */
final class Location {
  /** The part that stands for all of an object. */
  static final Object WHOLE = new Object();

  /** The owner of every static field. Fields of the same name are taken to overlap. */
  static final Object STATICS = new Object();

  static final Location CLOCK = new Location(new Object(), WHOLE);

  /** Stands for the order in which ops begin and end, which linearizability depends on. */
  static final Location HISTORY = new Location(new Object(), WHOLE);

  final Object owner;

  /** A field's name, an index, or {@link #WHOLE}. */
  final Object part;

  Location(Object owner, Object part) {
    this.owner = owner;
    this.part = part;
  }

  boolean overlaps(Location other) {
    return owner == other.owner
        && (part == WHOLE || other.part == WHOLE || part.equals(other.part));
  }
}
