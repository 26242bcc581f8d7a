package org.heddle.testbed.explorer.instrument;

import org.heddle.testbed.explorer.event.Mode;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * What a method of the JDK's internal {@code Unsafe} does with an object and an offset.
 *
 * @param type the first letter of the value's descriptor
 */
public record UnsafeAccess(Operation operation, char type, Mode mode) {
  /** The kinds of access. */
  public enum Operation {
    GET,
    PUT,
    UPDATE,
    COMPARE,
    WEAK_COMPARE
  }

  /** Returns null if the method is no such access. */
  public static @Nullable UnsafeAccess of(String name, String descriptor) {
    if (!descriptor.startsWith("(Ljava/lang/Object;J")) {
      return null;
    }
    Operation operation;
    if (name.startsWith("getAnd")) {
      operation = Operation.UPDATE;
    } else if (name.startsWith("get")) {
      operation = Operation.GET;
    } else if (name.startsWith("put")) {
      operation = Operation.PUT;
    } else if (name.startsWith("compareAnd")) {
      operation = Operation.COMPARE;
    } else if (name.startsWith("weakCompareAnd")) {
      operation = Operation.WEAK_COMPARE;
    } else {
      return null;
    }
    Type value =
        operation == Operation.GET
            ? Type.getReturnType(descriptor)
            : Type.getArgumentTypes(descriptor)[2];
    return new UnsafeAccess(operation, value.getDescriptor().charAt(0), modeOf(name, operation));
  }

  private static Mode modeOf(String name, Operation operation) {
    if (name.endsWith("Acquire")) {
      return Mode.ACQUIRE;
    } else if (name.endsWith("Release")) {
      return Mode.RELEASE;
    } else if (name.endsWith("Opaque") || name.endsWith("Plain")) {
      return Mode.OPAQUE;
    }
    boolean isPlain = operation == Operation.GET || operation == Operation.PUT;
    return isPlain && !name.endsWith("Volatile") ? Mode.PLAIN : Mode.VOLATILE;
  }
}
