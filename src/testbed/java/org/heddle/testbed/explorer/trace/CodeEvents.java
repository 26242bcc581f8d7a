package org.heddle.testbed.explorer.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.runtime.Layout;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.trace.CodeEvent.Access;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** Turns what the threads of a run did into {@link CodeEvent}s. */
public final class CodeEvents {
  /** The kinds that touch nothing of another thread's. */
  private static final Set<String> OWN_AFFAIRS =
      Set.of("block", "permit", "timeout", "spurious", "take-interrupt");

  /** Every kind of access that an event may have. */
  public static final List<String> KINDS =
      List.of(
          "read",
          "write",
          "cas",
          "update",
          "lock",
          "unlock",
          "notify",
          "unpark",
          "interrupt",
          "block",
          "permit",
          "timeout",
          "spurious",
          "take-interrupt",
          Access.CALL,
          Access.RETURN);

  /** Chooses the events that are wanted. */
  public interface Filter {
    /**
     * Whether the event is wanted.
     *
     * @param isShared whether it synchronizes, or touches what two threads touch and one writes
     */
    boolean wants(Access access, boolean isShared);
  }

  private final Run run;
  private final ObjectNames names;
  private final BitSet shared = new BitSet();
  private final String[] calls;

  private CodeEvents(Run run) {
    this.run = run;
    names = new ObjectNames(run);
    calls = new String[run.width()];
  }

  /** The wanted events, and all calls and returns. The set-up and the final checks have none. */
  public static List<CodeEvent> of(Run run, Filter filter) {
    List<Event> all = new ArrayList<>();
    EventLog log = run.log();
    for (int index = 0; index < log.size(); index++) {
      if (!run.isHost(log.get(index).thread)) {
        all.add(log.get(index));
      }
    }
    CodeEvents converter = new CodeEvents(run);
    converter.findShared(all);
    List<CodeEvent> events = new ArrayList<>();
    for (Event event : all) {
      CodeEvent converted = converter.convert(event, filter);
      if (converted != null) {
        events.add(converted);
      }
    }
    return events;
  }

  private void findShared(List<Event> events) {
    int[] firstToucher = new int[run.locations()];
    BitSet written = new BitSet();
    for (Event event : events) {
      if (event.location != null && event.kind.isAccess()) {
        int place = event.location.index;
        if (firstToucher[place] == 0) {
          firstToucher[place] = event.thread + 1;
        } else if (firstToucher[place] != event.thread + 1) {
          shared.set(place);
        }
        written.set(place, written.get(place) || event.kind.writes);
      }
    }
    shared.and(written);
  }

  private @Nullable CodeEvent convert(Event event, Filter filter) {
    String kind = kindOf(event);
    if (kind == null) {
      return null;
    }
    if (kind.equals(Access.CALL) || kind.equals(Access.RETURN)) {
      return callOrReturn(event, kind);
    }
    Location location = event.location;
    String field = location != null && event.kind.isAccess() ? fieldOf(event, location) : "";
    if (field == null) {
      return null;
    }
    boolean isShared =
        (location != null && event.kind.isAccess())
            ? (event.mode != Mode.PLAIN || shared.get(location.index))
            : !OWN_AFFAIRS.contains(kind);
    Access access = new Access(event.site.enclosing(), kind, field);
    if (!filter.wants(access, isShared)) {
      return null;
    }
    Map<String, String> values = location == null ? Map.of() : valuesOf(event, location, kind);
    String thread = run.thread(event.thread).name();
    return new CodeEvent(
        access,
        values,
        new Step(
            thread, Step.Kind.ACCESS, textOf(event), event.site.file(), event.site.line(), ""));
  }

  /** Null for what no thread can see change: a final field, or the JDK's record of a thread. */
  private static @Nullable String fieldOf(Event event, Location location) {
    if (location.owner.getClass().isArray()) {
      return "[]";
    }
    Layout.Field field = Layout.fieldAt(location.owner, location.offset);
    if (field == null) {
      return "memory";
    }
    return event.mode == Mode.FINAL || field.declaring().getNestHost() == Thread.class
        ? null
        : field.name();
  }

  private Map<String, String> valuesOf(Event event, Location location, String kind) {
    Map<String, String> values = new HashMap<>();
    if (!OWN_AFFAIRS.contains(kind)) {
      values.put("owner", names.of(location.owner));
    }
    if (event.kind.isAccess()) {
      values.put("value", names.ofValue(location, event.before, event.referenceBefore));
      values.put("new", names.ofValue(location, event.after, event.referenceAfter));
      if (location.owner.getClass().isArray()) {
        values.put("index", Long.toString(Layout.indexOf(location)));
      }
      if (kind.equals("cas")) {
        values.put("won", Boolean.toString(event.kind.writes));
      }
    }
    return values;
  }

  private String textOf(Event event) {
    if (event.subject instanceof Blockage blockage) {
      return names.ofWait(blockage);
    }
    return event.kind == Event.Kind.AFFECT
        ? "takes its permit"
        : new EventText(run, names).of(event, Objects.requireNonNull(event.location));
  }

  private CodeEvent callOrReturn(Event event, String kind) {
    boolean isCall = kind.equals(Access.CALL);
    if (isCall) {
      calls[event.thread] = String.valueOf(event.subject);
    }
    String call = calls[event.thread];
    int open = call.indexOf('(');
    Map<String, String> values = new HashMap<>();
    values.put("arguments", open < 0 ? "" : call.substring(open + 1, call.lastIndexOf(')')));
    String text = call;
    if (!isCall) {
      if (event.subject instanceof Thrown thrown) {
        values.put("result", '"' + thrown.type().getSimpleName() + '"');
        text += " " + thrown;
      } else if (Op.DONE.equals(event.subject)) {
        text += " returns";
      } else {
        values.put("result", names.of(event.subject));
        text += " returns " + names.of(event.subject);
      }
    }
    String thread = run.thread(event.thread).name();
    return new CodeEvent(
        new Access(open < 0 ? call : call.substring(0, open), kind, ""),
        values,
        new Step(thread, isCall ? Step.Kind.CALL : Step.Kind.RETURN, text, "", 0, ""));
  }

  private static @Nullable String kindOf(Event event) {
    return switch (event.kind) {
      case READ -> "read";
      case WRITE -> "write";
      case CAS_WINS, CAS_FAILS, CAS_FAILS_SPURIOUSLY -> "cas";
      case UPDATE -> "update";
      case LOCK -> "lock";
      case UNLOCK -> "unlock";
      case NOTIFY, NOTIFY_ALL -> "notify";
      case UNPARK -> "unpark";
      case INTERRUPT -> "interrupt";
      case BLOCK -> "block";
      case AFFECT ->
          event.location != null && event.location.offset == Location.PERMIT ? "permit" : null;
      case TIME_OUT -> "timeout";
      case WAKE_SPURIOUSLY -> "spurious";
      case TAKE_INTERRUPT -> "take-interrupt";
      case CALL -> Access.CALL;
      case RETURN -> Access.RETURN;
      default -> null;
    };
  }
}
