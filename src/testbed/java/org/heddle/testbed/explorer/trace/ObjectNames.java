package org.heddle.testbed.explorer.trace;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.runtime.Layout;
import org.heddle.testbed.explorer.runtime.ManagedThread;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/** Short names for the objects, locations and values of a run, which are the same in every JVM. */
public final class ObjectNames {
  private final Run run;
  private final boolean isInFull;
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> instances = new HashMap<>();

  public ObjectNames(Run run) {
    this(run, false);
  }

  private ObjectNames(Run run, boolean isInFull) {
    this.run = run;
    this.isInFull = isInFull;
  }

  /** Names for a test's run, in which many classes meet: none is abbreviated. */
  public static ObjectNames inFull(Run run) {
    return new ObjectNames(run, true);
  }

  /** A call's result. */
  public String ofResult(@Nullable Object value) {
    String text = Op.text(value);
    return text.matches("(?s).*@[0-9a-f]{4,8}\\b.*") ? of(value) : text;
  }

  boolean has(Object object) {
    return names.containsKey(object);
  }

  String ofLocation(Location location) {
    if (location.owner.getClass().isArray()) {
      return of(location.owner) + "[" + Layout.indexOf(location) + "]";
    }
    Layout.Field field = Layout.fieldAt(location.owner, location.offset);
    if (field == null) {
      return "memory";
    }
    return field.isStatic() ? field.name() : of(location.owner) + "." + field.name();
  }

  String ofValue(Location location, long bits, @Nullable Object reference) {
    return switch (location.type) {
      case 'L' -> of(reference);
      case 'Z' -> String.valueOf(bits != 0);
      case 'F' -> String.valueOf(Float.intBitsToFloat((int) bits));
      case 'D' -> String.valueOf(Double.longBitsToDouble(bits));
      default ->
          location.owner instanceof byte[]
              ? "0x" + Long.toHexString(Long.reverseBytes(bits))
              : String.valueOf(bits);
    };
  }

  String ofWait(Blockage blockage) {
    Object blocker = blockage.blocker();
    return switch (blockage.kind()) {
      case PARK -> blocker == null ? "is parked" : "is parked on " + of(blocker);
      case MONITOR -> "waits for the monitor of " + of(blocker);
      case NOTIFY -> "waits to be notified on " + of(blocker);
      case JOIN -> "waits for the end of " + of(blocker);
      case SLEEP -> "sleeps";
      case SPIN, COUNTED_SPIN -> "spins";
      case GATE -> "waits for the race";
    };
  }

  String of(@Nullable Object value) {
    if (value instanceof String) {
      return "\"" + value + "\"";
    }
    boolean isBoxed =
        value instanceof Number && value.getClass().getPackageName().equals("java.lang");
    if (value == null || isBoxed || value instanceof Boolean || value instanceof Enum<?>) {
      return String.valueOf(value);
    }
    if (isInFull && value instanceof Class<?> type) {
      return type.getSimpleName() + ".class";
    }
    ManagedThread managed = run.find(value);
    return managed != null ? managed.name() : names.computeIfAbsent(value, this::newName);
  }

  private String newName(Object value) {
    Class<?> type = value.getClass();
    String simple = type.isArray() ? "array" : type.isHidden() ? "lambda" : type.getSimpleName();
    // ConcurrentLinkedQueue#1 would take a third of a line: keep the name's last word.
    boolean isJdkAtomic = type.getPackageName().equals("java.util.concurrent.atomic");
    String brief = isJdkAtomic || isInFull ? simple : simple.replaceFirst(".*(?=[A-Z][a-z])", "");
    if (isInFull && type.getPackageName().startsWith("java.util.concurrent") && !type.isArray()) {
      // A thread parks on some part of a lock or a future, which its user has never heard of.
      brief = value instanceof Condition ? "Condition" : type.getNestHost().getSimpleName();
    }
    String label = brief.isEmpty() ? "Object" : brief;
    return label + "#" + instances.merge(label, 1, Integer::sum);
  }
}
