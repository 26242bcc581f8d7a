package org.heddle.testbed.explorer.trace;

import java.time.Duration;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.runtime.ManagedThread;
import org.heddle.testbed.explorer.runtime.Run;

/** Says in a few words what an event did to its location. */
record EventText(Run run, ObjectNames names) {
  /** Empty for the runtime's own bookkeeping. */
  String of(Event event, Location location) {
    return event.kind.isAccess() ? access(event, location) : action(event, location);
  }

  static String ofFence(Event fence) {
    return switch (fence.mode) {
      case ACQUIRE -> "an acquire fence";
      case RELEASE -> "a release fence";
      default -> "a full fence";
    };
  }

  private String access(Event event, Location location) {
    String target = names.ofLocation(location);
    if (event.kind == Event.Kind.WRITE) {
      return target + " = " + names.ofValue(location, event.after, event.referenceAfter);
    }
    String before = names.ofValue(location, event.before, event.referenceBefore);
    String after = names.ofValue(location, event.after, event.referenceAfter);
    return switch (event.kind) {
      case UPDATE -> target + " goes from " + before + " to " + after;
      case CAS_WINS -> "CAS " + target + " (" + before + ", " + after + ") wins";
      case CAS_FAILS -> "CAS " + target + " fails: it is " + before;
      case CAS_FAILS_SPURIOUSLY -> "weak CAS " + target + " fails spuriously";
      default -> target + " is " + before;
    };
  }

  private String action(Event event, Location location) {
    ManagedThread about = run.find(location.owner);
    boolean isOwn = about == run.thread(event.thread);
    return switch (event.kind) {
      case LOCK -> "locks " + names.of(location.owner);
      case UNLOCK -> "unlocks " + names.of(location.owner);
      case NOTIFY -> "notifies " + (event.subject == null ? "nobody" : names.of(event.subject));
      case NOTIFY_ALL -> "notifies " + (event.subject == null ? "nobody" : "every waiter");
      case UNPARK -> "unparks " + names.of(location.owner);
      case START -> "starts " + names.of(location.owner);
      case INTERRUPT ->
          isOwn ? "sets its interrupt flag" : "interrupts " + names.of(location.owner);
      case RECEIVE_INTERRUPT ->
          isOwn ? "is interrupted" : names.of(location.owner) + " is interrupted";
      case TAKE_INTERRUPT -> "takes its interrupt";
      case SEE_INTERRUPT ->
          "sees " + (isOwn ? "its" : names.of(location.owner) + "'s") + " interrupt";
      case MOVE_CLOCK -> Duration.ofNanos(event.after - event.before).toMillis() + " ms pass";
      case TIME_OUT -> "times out";
      case WAKE_SPURIOUSLY -> "wakes for no reason";
      default -> "";
    };
  }
}
