package org.heddle.testbed.explorer.runtime;

import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Whoever reads a final field sees what could be reached through it as its constructor ended (JLS
 * 17.5). That end is the field's <em>freeze</em>.
 */
@SuppressWarnings("ReferenceEquality") // All of it is about which object is which.
final class FinalFields {
  /** If more can be reached than this, all is taken to be. */
  private static final int MOST_REACHED = 2_000;

  private final EventLog log;
  private final IdentityHashMap<Object, Integer> freezes = new IdentityHashMap<>();
  private final List<Dereference> dereferences = new ArrayList<>();
  private final Set<Object> lambdas = newSet();
  private int eventsRead;

  /** A read of a final field. What its value reaches is worked out when that is first needed. */
  private final class Dereference {
    final Object holder;
    final Object value;
    final int freeze;
    private @Nullable Set<Object> reached;

    Dereference(Object holder, Object value, int freeze) {
      this.holder = holder;
      this.value = value;
      this.freeze = freeze;
    }

    boolean reaches(Object object) {
      reached = reached == null ? reachedFrom(value, freeze) : reached;
      return reached.contains(object) || reached.size() > MOST_REACHED;
    }
  }

  FinalFields(EventLog log) {
    this.log = log;
  }

  void freeze(Object object) {
    freezes.put(object, log.size());
  }

  /**
   * The index in the log before which all writes to the object are seen, if it is beyond another.
   */
  int frozenAt(Object object, int beyond) {
    for (; eventsRead < log.size(); eventsRead++) {
      Event event = log.get(eventsRead);
      Object value = event.referenceBefore;
      if (event.location == null || !event.kind.reads || value == null) {
        continue;
      }
      if (event.mode == Mode.FINAL) {
        dereference(event.location.owner, value);
      } else if (value.getClass().isHidden() && lambdas.add(value)) {
        dereference(value, value); // Its reads of what it has captured have no hooks.
      }
    }
    int latest = beyond;
    for (Dereference each : dereferences) {
      latest =
          each.freeze > latest && each.holder != object && each.reaches(object)
              ? each.freeze
              : latest;
    }
    return latest;
  }

  private void dereference(Object holder, Object value) {
    Integer freeze = freezes.get(holder);
    if (freeze != null
        && dereferences.stream().noneMatch(each -> each.holder == holder && each.value == value)) {
      dereferences.add(new Dereference(holder, value, freeze));
    }
  }

  /**
   * By the references as they are now, and by those that have been overwritten since the freeze.
   */
  private Set<Object> reachedFrom(Object root, int freeze) {
    IdentityHashMap<Object, List<Object>> overwritten = new IdentityHashMap<>();
    for (int index = freeze; index < log.size(); index++) {
      Event event = log.get(index);
      if (event.kind.writes && event.location != null && event.referenceBefore != null) {
        overwritten
            .computeIfAbsent(event.location.owner, owner -> new ArrayList<>())
            .add(event.referenceBefore);
      }
    }
    Set<Object> reached = newSet();
    Deque<Object> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty() && reached.size() <= MOST_REACHED) {
      Object next = open.pop();
      if (!leadsEverywhere(next) && reached.add(next)) {
        open.addAll(overwritten.getOrDefault(next, List.of()));
        Layout.referencesOf(next).forEach(open::add);
      }
    }
    return reached;
  }

  private static boolean leadsEverywhere(Object object) {
    return object instanceof Class<?>
        || object instanceof ClassLoader
        || object instanceof Thread
        || object instanceof ThreadGroup
        || object instanceof Module
        || object instanceof Reference<?>
        || object.getClass().getName().startsWith("java.lang.invoke.");
  }

  private static Set<Object> newSet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
