package org.heddle.testbed.explorer.trace;

import java.lang.StackWalker.StackFrame;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.function.BiConsumer;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.runtime.CallStack;
import org.heddle.testbed.explorer.runtime.ManagedThread;
import org.jspecify.annotations.Nullable;

/** Finds, for each event of a run, the user's line that it is on behalf of. That takes long. */
public final class Callers implements BiConsumer<ManagedThread, Event> {
  private static final int MOST_WALKS = 50_000;

  /**
   * @param file empty if the thread is in none of the user's code
   * @param callee the library's method that the line has called, or empty if there is none
   * @param call tells that call from the thread's others
   */
  record Caller(String file, int line, String callee, int call, boolean awaitsWork) {}

  private final UserCode userCode;
  private final IdentityHashMap<Event, Caller> callers = new IdentityHashMap<>();
  private final IdentityHashMap<ManagedThread, Caller> inTool = new IdentityHashMap<>();
  private int walks;

  public Callers(UserCode userCode) {
    this.userCode = userCode;
  }

  @Override
  public void accept(ManagedThread thread, Event event) {
    if (!thread.callStack().isInTool()) {
      inTool.remove(thread);
    }
    int call = thread.callStack().calls();
    Caller caller = inTool.get(thread);
    if ((caller == null || caller.call() != call) && walks++ < MOST_WALKS) {
      caller =
          StackWalker.getInstance().walk(frames -> callerIn(frames.iterator(), thread.callStack()));
    }
    if (caller != null) {
      callers.put(event, caller);
      if (thread.callStack().isInTool()) {
        inTool.put(thread, caller);
      }
    }
  }

  /** Null if the run was too long to find out. */
  @Nullable Caller of(Event event) {
    return callers.get(event);
  }

  private Caller callerIn(Iterator<StackFrame> frames, CallStack known) {
    String callee = "";
    boolean isInMock = false;
    while (frames.hasNext()) {
      StackFrame frame = frames.next();
      String type = frame.getClassName();
      String method = frame.getMethodName();
      // A mock's method has its class's name and line, but none of its code.
      boolean isOwn = userCode.has(type) && !isInMock;
      if (isOwn) {
        StackTraceElement place = frame.toStackTraceElement();
        // The line names an interface, where the stack has some class that implements it.
        Site call = known.lastCall();
        boolean isThatCall =
            call.line() == place.getLineNumber() && callee.endsWith("." + call.member());
        return new Caller(
            UserCode.fileOf(place),
            place.getLineNumber(),
            isThatCall ? call.target() : callee,
            known.calls(),
            false);
      }
      if (!UserCode.isHidden(type)
          && !(type.equals("java.lang.Thread") && method.startsWith("run"))) {
        callee = UserCode.nameOf(type, method);
        isInMock = type.startsWith("org.mockito.internal.creation.bytebuddy.MockMethodAdvice");
      }
    }
    return new Caller("", 0, callee.replaceFirst("\\.run$", ""), 0, known.awaitsWork());
  }
}
