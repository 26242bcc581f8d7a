package org.heddle.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Backoff;
import org.heddle.internal.Fields;

/**
 * A spin lock of one flag, which waiters only read until it looks free (Rudolph and Segall,
 * "Dynamic Decentralized Cache Schemes for MIMD Parallel Processors", 1984).
 *
 * <p>A waiter backs off between looks. The lock is neither fair nor reentrant.
 */
public final class TestAndTestAndSetLock extends SpinLock {
  private static final VarHandle HELD =
      Fields.handle(MethodHandles.lookup(), "held", boolean.class);

  private volatile boolean held;

  /** Makes a free lock. */
  public TestAndTestAndSetLock() {
    this(DEFAULT_SPINS);
  }

  TestAndTestAndSetLock(int spinsBeforeYield) {
    super(spinsBeforeYield);
  }

  @Override
  void enter() {
    int spins = 0;
    while (!tryEnter()) {
      Backoff.pause();
      spins = pauseInLine(spins);
    }
  }

  @Override
  boolean tryEnter() {
    return !held && HELD.compareAndSet(this, false, true); // Linearization point.
  }

  @Override
  void exit() {
    held = false; // Linearization point.
  }
}
