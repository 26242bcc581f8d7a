package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.RawMemory;

/**
 * A real thread that runs the threads of runs, one after another, whenever it is given the turn.
 */
final class Carrier extends Thread {
  /** Instrumented frames are larger, and should not overflow a stack that the original fits. */
  private static final long STACK_BYTES = 4 << 20;

  private volatile boolean hasTurn;

  Carrier() {
    super(null, null, "heddle-carrier", STACK_BYTES);
    setDaemon(true);
  }

  @Override
  public void run() {
    while (true) {
      awaitTurn();
      Carriers.carry(this);
    }
  }

  void giveTurn() {
    Hooks.holder = this;
    hasTurn = true;
    RawMemory.unpark(this);
  }

  void awaitTurn() {
    while (!hasTurn) {
      RawMemory.park(false, 0);
    }
    hasTurn = false;
  }
}
