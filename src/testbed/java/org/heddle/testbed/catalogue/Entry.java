package org.heddle.testbed.catalogue;

import java.util.List;
import java.util.Locale;
import org.heddle.testbed.check.Engine;

/** Something with a name that can be listed and run. */
public sealed interface Entry permits Claim, Race, Lesson {
  /** The sorts of entry. */
  enum Kind {
    CLAIM,
    NON_CLAIM,
    RACE,
    LESSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  String name();

  Kind kind();

  /** The simple name of the class that the entry is about. */
  String subject();

  /** The guarantee in a sentence, or the story of a race or lesson. */
  String statement();

  /** The engines that run it, each once. */
  List<Engine> engines();
}
