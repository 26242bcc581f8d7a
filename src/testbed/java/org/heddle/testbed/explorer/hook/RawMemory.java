package org.heddle.testbed.explorer.hook;

import org.jspecify.annotations.Nullable;

/**
 * The part of the JDK's internal {@code Unsafe} that the runtime needs, which javac cannot see. In
 * the copy that goes into {@code java.base}, each method calls its namesake there.
 */
public final class RawMemory {
  private RawMemory() {}

  public static native byte getByte(@Nullable Object base, long offset);

  public static native short getShort(@Nullable Object base, long offset);

  public static native int getInt(@Nullable Object base, long offset);

  public static native long getLong(@Nullable Object base, long offset);

  public static native @Nullable Object getReference(@Nullable Object base, long offset);

  public static native void putByte(@Nullable Object base, long offset, byte value);

  public static native void putShort(@Nullable Object base, long offset, short value);

  public static native void putInt(@Nullable Object base, long offset, int value);

  public static native void putLong(@Nullable Object base, long offset, long value);

  public static native void putReference(
      @Nullable Object base, long offset, @Nullable Object value);

  /** For a static field, the offset is from the {@code Class} object. */
  public static native long objectFieldOffset(Class<?> declaring, String name);

  public static native long arrayBaseOffset(Class<?> arrayType);

  public static native long arrayIndexScale(Class<?> arrayType);

  public static native void park(boolean absolute, long time);

  public static native void unpark(Object thread);
}
