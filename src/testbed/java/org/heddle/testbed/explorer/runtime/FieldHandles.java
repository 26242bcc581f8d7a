package org.heddle.testbed.explorer.runtime;

import java.lang.invoke.MethodHandleInfo;
import java.util.Objects;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/**
 * Accesses by a method handle that gets or sets a field, as reflection makes them from Java 18 on.
 * The JVM generates their code, and never lets it be transformed, so the handle is read instead.
 */
final class FieldHandles {
  /** Where a {@code MemberName} keeps its kind of reference in its flags. */
  private static final int KIND_SHIFT = 24;

  private static final int KIND_MASK = 0xF;

  private FieldHandles() {}

  /** Without a target, only a static field is accessed. */
  static void use(Run run, ManagedThread me, Object handle, @Nullable Object target) {
    Object member = Objects.requireNonNull(referenceIn(handle, "member"));
    Layout.Field field =
        Layout.resolve(
            (Class<?>) referenceIn(member, "clazz"), String.valueOf(referenceIn(member, "name")));
    int kind =
        (RawMemory.getInt(member, Layout.offsetOf(member.getClass(), "flags")) >>> KIND_SHIFT)
            & KIND_MASK;
    boolean writes =
        kind == MethodHandleInfo.REF_putField || kind == MethodHandleInfo.REF_putStatic;
    Object owner = field != null && field.isStatic() ? field.declaring() : target;
    if (field != null && owner != null && (writes || field.mode() != Mode.FINAL)) {
      run.accesses.access(me, owner, field, writes);
    }
  }

  private static @Nullable Object referenceIn(Object owner, String field) {
    return RawMemory.getReference(owner, Layout.offsetOf(owner.getClass(), field));
  }
}
