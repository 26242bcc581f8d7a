package org.heddle.testbed.explorer;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.runtime.Calls;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Coverage;
import org.heddle.testbed.explorer.runtime.Program;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.runtime.WouldBlockError;
import org.heddle.testbed.explorer.search.DepthFirstSearch;
import org.jspecify.annotations.Nullable;

/**
 * Runs code as a run that has only a set-up. Its time is virtual, a wait that nothing can end
 * throws {@link WouldBlockError}, the threads that it starts end with it, and what it does to older
 * objects is undone. So it must return all that it finds out.
 */
public final class IsolatedRun implements Program {
  private final Callable<?> code;
  private @Nullable Run run;
  private @Nullable Object result;
  private @Nullable Throwable thrown;

  private IsolatedRun(Callable<?> code) {
    this.code = code;
  }

  /** Returns or throws what the code does. In a JVM without the explorer, it only calls it. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The result is what the code has returned.
  public static <V extends @Nullable Object> V call(Callable<V> code) throws Exception {
    if (!Hooks.isInstalled()) {
      return code.call();
    }
    IsolatedRun alone = new IsolatedRun(code);
    Carriers.make(alone::nextRun);
    if (alone.run.ending() instanceof StopReason.Breakdown breakdown) {
      throw breakdown.cause();
    }
    if (alone.thrown instanceof Exception exception) {
      throw exception;
    }
    if (alone.thrown instanceof Error error) {
      throw error;
    }
    return (V) alone.result;
  }

  /** The same, for code that throws no checked exception. */
  static <V extends @Nullable Object> V get(Supplier<V> code) {
    try {
      return call(code::get);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private @Nullable Run nextRun() {
    if (run != null) {
      return null;
    }
    run = new Run(this, new DepthFirstSearch(0, true), new Coverage(), false);
    return run;
  }

  @Override
  public void setUp(Calls calls) {
    try {
      result = calls.inSight(Callable::call, code);
    } catch (Throwable e) {
      thrown = e;
    }
  }

  @Override
  public int actors() {
    return 0;
  }
}
