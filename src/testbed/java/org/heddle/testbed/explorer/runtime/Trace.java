package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * Writes down the steps of a run. It is off during the search, and on when a failure is replayed.
 */
final class Trace {
  /** A run that never ends is cut off after this many steps. */
  private static final int MAX_STEPS = 300;

  private final Run run;
  private final boolean on;
  private final List<Step> steps = new ArrayList<>();
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> instances = new HashMap<>();
  private boolean mutesRepeats;

  Trace(Run run, boolean on) {
    this.run = run;
    this.on = on;
  }

  List<Step> steps() {
    return steps;
  }

  /** Whether accesses are written down: before and after the race, only calls and results are. */
  boolean isOn() {
    return on && run.phase() == Run.Phase.RACE;
  }

  /** From now on, a step that the trace already has is left out. */
  void muteRepeats() {
    mutesRepeats = true;
  }

  void calls(ManagedThread me) {
    if (on && run.phase() != Run.Phase.AFTER) {
      add(new Step(me.name(), Step.Kind.CALL, me.op, "", 0, ""));
    }
  }

  void returns(ManagedThread me, @Nullable Object result) {
    if (on && run.phase() != Run.Phase.AFTER) {
      String how = result instanceof Thrown ? " " : " returns ";
      String text = me.op + (Op.DONE.equals(result) ? " returns" : how + result(result));
      add(new Step(me.name(), Step.Kind.RETURN, text, "", 0, ""));
    }
  }

  void read(ManagedThread me, Location location, @Nullable Object value) {
    if (isOn()) {
      note(me, name(location) + " is " + name(value));
    }
  }

  void write(ManagedThread me, Location location, @Nullable Object value) {
    if (isOn() && !fillsInNewObject(me, location)) {
      note(me, name(location) + " = " + name(value));
    }
  }

  void atomic(ManagedThread me, AtomicAccess access, @Nullable Object result) {
    if (isOn() && !fillsInNewObject(me, access.location())) {
      String target = name(access.location());
      String arguments =
          access.arguments().stream().map(this::name).collect(Collectors.joining(", "));
      note(
          me,
          switch (access.kind()) {
            case READ -> target + " is " + name(result);
            case WRITE -> target + " = " + arguments;
            case COMPARE_AND_SET ->
                "CAS "
                    + target
                    + " ("
                    + arguments
                    + ") "
                    + (access.changed(result) ? "wins" : "fails");
            default ->
                target
                    + "."
                    + access.method()
                    + "("
                    + arguments
                    + ")"
                    + (result == Void.TYPE ? "" : " gives " + name(result));
          });
    }
  }

  void monitor(ManagedThread me, String verb, Object object) {
    if (isOn()) {
      note(me, verb + " " + name(object));
    }
  }

  void waits(ManagedThread me, Wait wait) {
    if (on) {
      addAccess(me, describe(wait));
    }
  }

  void pauses(ManagedThread me, String method) {
    if (on) {
      addAccess(me, "stops before " + method);
    }
  }

  void note(ManagedThread me, String text) {
    if (isOn() && !Sites.file(me.site).equals("java/lang/Throwable.java")) {
      addAccess(me, text);
    }
  }

  String describe(Wait wait) {
    Object blocker = wait.blocker();
    boolean of = wait.kind() == Wait.Kind.MONITOR || wait.kind() == Wait.Kind.JOIN;
    return wait.kind().verb + (blocker == null ? "" : (of ? " of " : " on ") + name(blocker));
  }

  /** An op's result as text that is the same on every run. */
  String result(@Nullable Object value) {
    String text = String.valueOf(value);
    return text.matches("(?s).*@[0-9a-f]{4,8}\\b.*") ? name(value) : text;
  }

  /** Filling in an object that nobody has seen yet is no part of the story. */
  private boolean fillsInNewObject(ManagedThread me, Location location) {
    return !names.containsKey(location.owner) && Sites.isInConstructor(me.site);
  }

  private void addAccess(ManagedThread me, String text) {
    add(new Step(me.name(), Step.Kind.ACCESS, text, Sites.file(me.site), Sites.line(me.site), ""));
  }

  private void add(Step step) {
    if (steps.size() < MAX_STEPS && !(mutesRepeats && steps.contains(step))) {
      steps.add(step);
      if (steps.size() == MAX_STEPS) {
        steps.add(new Step(step.thread(), Step.Kind.RETURN, "(and so on)", "", 0, ""));
      }
    }
  }

  String name(Location location) {
    if (location.owner == Location.STATICS) {
      return location.part.toString();
    }
    String owner = name(location.owner);
    if (location.part == Location.WHOLE) {
      return owner;
    }
    return location.part instanceof Integer
        ? owner + "[" + location.part + "]"
        : owner + "." + location.part;
  }

  private String name(@Nullable Object value) {
    if (value instanceof String) {
      return "\"" + value + "\"";
    }
    boolean isBoxed =
        value instanceof Number && value.getClass().getPackageName().equals("java.lang");
    if (value == null || isBoxed || value instanceof Boolean || value instanceof Enum<?>) {
      return String.valueOf(value);
    }
    ManagedThread managed = value instanceof Thread thread ? run.find(thread) : null;
    return managed != null ? managed.name() : names.computeIfAbsent(value, this::newName);
  }

  private String newName(Object value) {
    Class<?> type = value.getClass();
    String simple = type.isArray() ? "array" : type.isHidden() ? "lambda" : type.getSimpleName();
    // ConcurrentLinkedQueue#1 would take a third of a line: keep the name's last word.
    boolean isJdkAtomic = type.getPackageName().equals("java.util.concurrent.atomic");
    String brief = isJdkAtomic ? simple : simple.replaceFirst(".*(?=[A-Z][a-z])", "");
    String label = brief.isEmpty() ? "Object" : brief;
    return label + "#" + instances.merge(label, 1, Integer::sum);
  }
}
