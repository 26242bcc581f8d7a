package org.heddle.testbed.explorer.runtime;

import java.util.Arrays;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.instrument.Region;
import org.jspecify.annotations.Nullable;

/**
 * What the run of a test knows of a thread's stack: the {@link Region}s that it is in, and whose
 * code it is running.
 *
 * <p>A call of a logger or a mock is one step, as their own races are not the test's business. Its
 * accesses are still logged, and the thread can lose its turn in any code that they call back.
 */
public final class CallStack {
  private int tools;

  /** For each method of a tool that the thread is in, whether a callback has called it. */
  private boolean[] wasInCallback = {};

  private boolean isInCallback;
  private boolean toolHasStep;

  private int waitsForWork;
  private boolean isWorker;
  private @Nullable Object delayQueue;

  private int calls;
  private Site lastCall = Site.NOWHERE;
  private int visitsInForkJoinPool;
  private int ownVisits;

  private long readingOfLibrary = -1;

  CallStack() {}

  public boolean isInTool() {
    return tools > 0 && !isInCallback;
  }

  /** How many calls code outside the libraries has made on this thread. */
  public int calls() {
    return calls;
  }

  public Site lastCall() {
    return lastCall;
  }

  /** How many accesses and calls it has made. */
  public int ownVisits() {
    return ownVisits;
  }

  void enter(Region region, @Nullable Object receiver) {
    switch (region) {
      case TOOL, TOOL_QUERY -> {
        toolHasStep = isInTool() ? toolHasStep : region == Region.TOOL_QUERY;
        if (tools == wasInCallback.length) {
          wasInCallback = Arrays.copyOf(wasInCallback, 2 * tools + 16);
        }
        wasInCallback[tools++] = isInCallback;
        isInCallback = false;
      }
      case AWAITS_WORK -> {
        waitsForWork++;
        isWorker = true;
      }
      case AWAITS_DELAY -> delayQueue = awaitsWork() ? receiver : null;
      case ONCE -> {}
    }
  }

  void exit(Region region) {
    switch (region) {
      case TOOL, TOOL_QUERY -> isInCallback = wasInCallback[--tools];
      case AWAITS_WORK -> waitsForWork--;
      case AWAITS_DELAY -> delayQueue = null;
      case ONCE -> {}
    }
  }

  void visit(LinkedSite site) {

    visitsInForkJoinPool =
        site.isInForkJoinPool ? visitsInForkJoinPool + 1 : site.isShown ? 0 : visitsInForkJoinPool;
    if (site.layer == LinkedSite.Layer.OWN) {
      calls += site.isCall ? 1 : 0;
      lastCall = site.isCall ? site.site : lastCall;
      ownVisits++;
      isInCallback = true;
      readingOfLibrary = -1;
    } else if (site.layer == LinkedSite.Layer.TOOL) {
      toolHasStep &= !isInCallback;
      isInCallback = site.callsByReflection;
    }
  }

  /** Whether what the thread does next is part of the step that it is in. */
  boolean continuesStep() {
    if (!isInTool()) {
      return false;
    }
    boolean hadStep = toolHasStep;
    toolHasStep = true;
    return hadStep;
  }

  void noteReading(long time) {
    readingOfLibrary = readingOfLibrary >= 0 || isInTool() ? readingOfLibrary : time;
  }

  void noteWait() {
    readingOfLibrary = -1;
  }

  /** When the library call that the thread is in first read the clock, if it has yet to wait. */
  long readingOfLibrary() {
    return readingOfLibrary;
  }

  /** For how long the thread has not left the JDK's {@code ForkJoinPool}. */
  int visitsInForkJoinPool() {
    return visitsInForkJoinPool;
  }

  public boolean awaitsWork() {
    return waitsForWork > 0;
  }

  /** Whether it has ever waited for a pool's work, or been started by a fork/join pool. */
  boolean isWorker() {
    return isWorker;
  }

  void markAsWorker() {
    isWorker = true;
  }

  /** The queue of the scheduled pool whose next task the thread waits for. */
  @Nullable Object delayQueue() {
    return delayQueue;
  }
}
