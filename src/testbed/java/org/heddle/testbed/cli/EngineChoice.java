package org.heddle.testbed.cli;

import java.util.Locale;
import java.util.stream.Stream;
import org.heddle.testbed.check.Engine;

/** A value of {@code --engine}. */
enum EngineChoice {
  EXPLORER,
  /** Both model checkers, because released commands select the explorer by this name. */
  LINCHECK,
  LINCHECK_ONLY,
  JCSTRESS,
  TLC,
  JUNIT;

  Stream<Engine> engines() {
    return switch (this) {
      case EXPLORER -> Stream.of(Engine.EXPLORER);
      case LINCHECK -> Stream.of(Engine.EXPLORER, Engine.LINCHECK);
      case LINCHECK_ONLY -> Stream.of(Engine.LINCHECK);
      case JCSTRESS -> Stream.of(Engine.JCSTRESS);
      case TLC -> Stream.of(Engine.TLC);
      case JUNIT -> Stream.of(Engine.JUNIT);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
