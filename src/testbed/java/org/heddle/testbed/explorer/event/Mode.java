package org.heddle.testbed.explorer.event;

/** How strongly an access is ordered. */
public enum Mode {
  PLAIN,
  /** An access to a final field, which needs no ordering. */
  FINAL,
  /** It orders nothing, but is meant to be raced with. */
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  public boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  public boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }
}
