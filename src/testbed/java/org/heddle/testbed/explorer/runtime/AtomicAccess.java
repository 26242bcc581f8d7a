package org.heddle.testbed.explorer.runtime;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jetbrains.lincheck.descriptors.ArrayElementByIndexAccessLocation;
import org.jetbrains.lincheck.descriptors.FieldAccessLocation;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jetbrains.lincheck.util.AtomicMethodAccessInfo;
import org.jetbrains.lincheck.util.AtomicMethodDescriptor;
import org.jetbrains.lincheck.util.AtomicMethodsKt;
import org.jspecify.annotations.Nullable;

/**
 * A call that accesses memory in one step: on a {@code VarHandle}, on one of the JDK's atomics or
 * field updaters, or on {@code Unsafe}.
 *
 * @param arguments the values given, without those that only say where
 */
record AtomicAccess(Location location, Kind kind, String method, List<@Nullable Object> arguments) {
  private static final IdentityHashMap<VarHandle, String> FIELD_NAMES = new IdentityHashMap<>();

  enum Kind {
    READ,
    WRITE,
    COMPARE_AND_SET,
    COMPARE_AND_EXCHANGE,
    SWAP,
    UPDATE;

    static Kind of(String method) {
      if (method.startsWith("getAnd")) {
        return method.startsWith("getAndSet") ? SWAP : UPDATE;
      } else if (method.startsWith("get") || method.endsWith("Value")) {
        return READ;
      } else if (method.startsWith("compareAndExchange")) {
        return COMPARE_AND_EXCHANGE;
      } else if (method.contains("ompareAndS")) {
        return COMPARE_AND_SET;
      }
      return method.matches("(set|put|lazySet).*") ? WRITE : UPDATE;
    }
  }

  /** Whether calls on objects of this class can be atomic accesses. */
  static boolean isMadeOn(Class<?> type) {
    String name = type.getName();
    return VarHandle.class.isAssignableFrom(type)
        || name.startsWith("java.util.concurrent.atomic.Atomic")
        || isUnsafe(type);
  }

  private static boolean isUnsafe(Class<?> type) {
    return type.getName().endsWith(".misc.Unsafe");
  }

  /** The access that a call makes, or null if it makes none. */
  static @Nullable AtomicAccess of(
      Object receiver, String method, Kind kind, @Nullable Object[] parameters) {
    List<@Nullable Object> given = Arrays.asList(parameters);
    if (receiver instanceof VarHandle handle) {
      int coordinates = handle.coordinateTypes().size();
      Object owner = coordinates == 0 ? Location.STATICS : given.isEmpty() ? null : given.get(0);
      if (owner == null || given.size() < coordinates) {
        return null;
      }
      Object part = coordinates == 2 ? Objects.requireNonNull(given.get(1)) : fieldName(handle);
      Location location = new Location(owner, part);
      return new AtomicAccess(location, kind, method, given.subList(coordinates, given.size()));
    }
    if (method.endsWith("Fence")) {
      return null;
    }
    // Lincheck's table lacks much of Unsafe, but all that takes an object and an offset is found
    // alike.
    boolean hasOffset =
        isUnsafe(receiver.getClass())
            && given.size() >= 2
            && given.get(0) != null
            && !(given.get(0) instanceof Long)
            && given.get(1) instanceof Long;
    AtomicMethodDescriptor known =
        isUnsafe(receiver.getClass()) && !hasOffset
            ? null
            : AtomicMethodsKt.getAtomicMethodDescriptor(receiver, hasOffset ? "getInt" : method);
    if (known == null) {
      // Lincheck's table lacks such methods as updateAndGet. Take them to change the whole object.
      boolean isUpdater = receiver.getClass().getName().contains("FieldUpdater");
      Object owner = isUpdater && !given.isEmpty() ? given.get(0) : receiver;
      return owner == null
          ? null
          : new AtomicAccess(new Location(owner, Location.WHOLE), kind, method, given);
    }
    AtomicMethodAccessInfo info =
        AtomicMethodsKt.getAtomicAccessInfo(
            known, LincheckInstrumentation.INSTANCE.getContext(), receiver, parameters);
    Object part = Location.WHOLE;
    if (info.getLocation() instanceof FieldAccessLocation field) {
      part = field.getFieldName();
    } else if (info.getLocation() instanceof ArrayElementByIndexAccessLocation element) {
      part = element.getIndex();
    }
    Location location =
        new Location(Objects.requireNonNullElse(info.getObj(), Location.STATICS), part);
    return new AtomicAccess(location, kind, method, info.getArguments());
  }

  /** Whether the access, which gave this result, may have changed its location. */
  boolean changed(@Nullable Object result) {
    return switch (kind) {
      case READ -> false;
      case COMPARE_AND_SET -> Boolean.TRUE.equals(result);
      case SWAP -> result != arguments.get(arguments.size() - 1);
      // Boxes of different widths hide whether a primitive was found, so only references tell.
      case COMPARE_AND_EXCHANGE ->
          isPrimitive(result) || result == Void.TYPE || result == arguments.get(0);
      case UPDATE -> !leavesBitsAlone(result);
      case WRITE -> true;
    };
  }

  /** Whether the access has written, if only the value that was there. */
  boolean wrote(@Nullable Object result) {
    return kind == Kind.SWAP || kind == Kind.UPDATE || changed(result);
  }

  /** A loop that clears a bit which is clear already is only waiting. */
  private boolean leavesBitsAlone(@Nullable Object result) {
    if (!method.startsWith("getAndBitwise")
        || !(result instanceof Number old)
        || !(arguments.get(arguments.size() - 1) instanceof Number mask)) {
      return false;
    }
    return (method.startsWith("getAndBitwiseAnd") && (old.longValue() & ~mask.longValue()) == 0)
        || (method.startsWith("getAndBitwiseOr") && (~old.longValue() & mask.longValue()) == 0);
  }

  private static boolean isPrimitive(@Nullable Object value) {
    return value instanceof Number || value instanceof Boolean || value instanceof Character;
  }

  private static Object fieldName(VarHandle handle) {
    String name =
        FIELD_NAMES.computeIfAbsent(
            handle, key -> key.describeConstable().map(d -> d.constantName()).orElse(""));
    return name.isEmpty() ? Location.WHOLE : name;
  }
}
