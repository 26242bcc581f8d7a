package org.heddle.testbed.explorer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SharedLinesTest {
  static final class Switch {
    enum Position {
      OFF,
      ON
    }

    volatile Position position;

    void turnOn() {
      position = Position.ON;
    }
  }

  /** The compiler fills an enum's array in a method that only the class initializer calls. */
  @Test
  void anEnumsConstantsAreNoSharedLine() {
    assertEquals(1, new SharedLines(Switch.class).all().size());
  }
}
