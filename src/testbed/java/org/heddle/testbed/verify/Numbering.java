package org.heddle.testbed.verify;

import java.util.List;

/** Gives the elements of a scenario their numbers, one after another. */
enum Numbering {
  COUNTING,
  /** All fall into one bin of a hash table with up to 64 bins. */
  COLLIDING,
  /** In no order, so that a queue which sorts has work to do. */
  SCRAMBLED;

  /** The numberings that suit the class. Small scenarios use the first. */
  static List<Numbering> suiting(Survey<?> survey) {
    if (survey.vocabulary.shape() == Vocabulary.Shape.KEYED) {
      return List.of(COLLIDING, COUNTING);
    }
    return List.of(
        survey.order == Order.LEAST_FIRST || survey.order == Order.GREATEST_FIRST
            ? SCRAMBLED
            : COUNTING);
  }

  /** The number of the element with this index, which is from 1 to 250. */
  int of(int index) {
    return switch (this) {
      case COUNTING -> index;
      case COLLIDING -> 1 + 64 * (index - 1);
      case SCRAMBLED -> index * 97 % 251;
    };
  }
}
