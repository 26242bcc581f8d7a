package org.heddle.testbed.explorer.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.runtime.ManagedThread;
import org.heddle.testbed.explorer.runtime.StopReason.NoProgress;
import org.jspecify.annotations.Nullable;

/** Says who waits for what and where, and finds the cycle if there is one. */
public record HangReport(NoProgress standstill, ObjectNames names) {
  public String summary() {
    return cause() + (standstill.remark().isEmpty() ? "" : "; " + standstill.remark());
  }

  private String cause() {
    ManagedThread culprit = standstill.culprit();
    if (culprit != null) {
      return standstill.failure() == Failure.OBSTRUCTION
          ? culprit.name()
              + " cannot finish "
              + culprit.call()
              + " while the other threads stand still"
          : (culprit.call().isEmpty() ? culprit.name() : culprit.call())
              + " loops: the same state recurs, and no thread can change that";
    }
    for (ManagedThread first : standstill.threads()) {
      List<ManagedThread> chain = new ArrayList<>();
      ManagedThread next = first;
      while (next != null && !chain.contains(next)) {
        chain.add(next);
        next = next.awaited();
      }
      if (next == first) {
        return "deadlock, each waits for the next: " + join(chain, " -> ") + " -> " + first.name();
      }
    }
    return "nothing will ever wake " + join(standstill.threads(), ", ");
  }

  /** A line for each thread, and the stack of each that waits. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (ManagedThread thread : standstill.threads()) {
      lines.add(describe(thread, thread.site().place()));
      Throwable stack = thread.stack();
      if (stack != null && thread.blockage() != null) {
        Evidence.stackOf(stack).forEach(frame -> lines.add("  " + frame));
      }
    }
    return lines;
  }

  /** The same for a test, with the user's own lines. */
  public List<String> lines(UserCode userCode) {
    List<String> lines = new ArrayList<>();
    for (ManagedThread thread : standstill.threads()) {
      Throwable stack = thread.blockage() == null ? null : thread.stack();
      StackTraceElement own = stack == null ? null : userCode.firstFrameOf(stack);
      lines.add(
          describe(
              thread,
              own == null ? thread.site().place() : own.getFileName() + ":" + own.getLineNumber()));
      if (stack != null) {
        userCode.framesOf(stack).forEach(frame -> lines.add("  " + frame));
      }
    }
    return lines;
  }

  private String describe(ManagedThread thread, String place) {
    ManagedThread holder = thread.awaited();
    Blockage blockage = thread.blockage();
    return thread.name()
        + (thread.call().isEmpty() ? " " : ", in " + thread.call() + ", ")
        + (blockage == null ? "is" : names.ofWait(blockage))
        + (holder == null || isJoin(blockage) ? "" : ", held by " + holder.name() + ",")
        + " at "
        + place;
  }

  private static boolean isJoin(@Nullable Blockage blockage) {
    return blockage != null && blockage.kind() == Blockage.Kind.JOIN;
  }

  private static String join(List<ManagedThread> threads, String separator) {
    return threads.stream().map(ManagedThread::name).collect(Collectors.joining(separator));
  }
}
