package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;

/** A worker loops until another thread tells it to stop. */
public final class PlainFlag {
  private PlainFlag() {}

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "the worker stopped")
  @Outcome(id = "STALE", expect = FORBIDDEN, desc = "the worker never saw the flag")
  public static class Broken {
    private boolean stopped;

    @Actor
    public void work() {
      while (!stopped) {
        // The compiler may read the flag once, before the loop.
      }
    }

    @Signal
    public void stop() {
      stopped = true;
    }
  }

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "the worker stopped")
  @Outcome(id = "STALE", expect = FORBIDDEN, desc = "the worker never saw the flag")
  public static class Repaired {
    private volatile boolean stopped;

    @Actor
    public void work() {
      while (!stopped) {
        // A volatile flag is read afresh each time round.
      }
    }

    @Signal
    public void stop() {
      stopped = true;
    }
  }
}
