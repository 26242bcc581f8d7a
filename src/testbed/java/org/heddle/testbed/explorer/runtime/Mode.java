package org.heddle.testbed.explorer.runtime;

/** How strongly an access to memory is ordered. */
enum Mode {
  PLAIN,
  /** It orders nothing, but is meant to be raced with. */
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  /** The mode of the {@code VarHandle} method of this name. */
  static Mode of(String method) {
    if (method.equals("get") || method.equals("set")) {
      return PLAIN;
    } else if (method.endsWith("Opaque") || method.endsWith("Plain")) {
      return OPAQUE;
    } else if (method.endsWith("Acquire")) {
      return ACQUIRE;
    }
    return method.endsWith("Release") ? RELEASE : VOLATILE;
  }

  boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }
}
