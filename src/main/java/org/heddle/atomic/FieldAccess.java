package org.heddle.atomic;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A class's request for an updater of a field.
 *
 * <p>Two parties need access. The caller of {@code newUpdater} must have it by the rules of the JVM
 * (JVMS 5.4.4), so that an updater lets nobody do what their own code could not. And Heddle must be
 * able to get a handle, which in a named module takes an {@code opens}.
 */
final class FieldAccess {
  /** A method reference calls from a hidden class, which has the access of the class around it. */
  private static final StackWalker STACK =
      StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES));

  /** The packages whose frames only pass a call on. */
  private static final Set<String> REFLECTION =
      Set.of("java.lang.invoke", "java.lang.reflect", "jdk.internal.reflect");

  private static final Module HEDDLE = FieldAccess.class.getModule();

  private final Class<?> caller;
  private final Class<?> holder;
  private final Field field;

  private FieldAccess(Class<?> caller, Field field) {
    this.caller = caller;
    this.holder = field.getDeclaringClass();
    this.field = field;
  }

  /** Finds the field, for the class that has called into {@code api}, if that class may use it. */
  static FieldAccess byCallerOf(Class<?> api, Class<?> holder, String name) {
    try {
      if (holder == null || name == null) {
        throw new RuntimeException(new NullPointerException(holder == null ? "holder" : "name"));
      }
      FieldAccess access = new FieldAccess(callerOf(api), holder.getDeclaredField(name));
      if (!access.callerSeesHolder() || !access.callerSeesField()) {
        throw new IllegalAccessException(access.caller.getName() + " has no access to " + access);
      }
      return access;
    } catch (NoSuchFieldException e) {
      throw new RuntimeException(holder.getName() + " declares no field " + name, e);
    } catch (IllegalAccessException e) {
      throw new RuntimeException(e);
    }
  }

  /** A call from native code has no caller, and gets the access that everyone has. */
  private static Class<?> callerOf(Class<?> api) {
    return STACK.walk(
        frames ->
            frames
                .<Class<?>>map(StackFrame::getDeclaringClass)
                .dropWhile(type -> type != api)
                .filter(type -> type != api && !REFLECTION.contains(type.getPackageName()))
                .findFirst()
                .orElse(Object.class));
  }

  private boolean callerSeesHolder() {
    // To the JVM, a protected nested class is public.
    boolean isPublic = (holder.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    return inOnePackage()
        || (isPublic && holder.getModule().isExported(holder.getPackageName(), caller.getModule()));
  }

  private boolean callerSeesField() {
    if (is(Modifier.PRIVATE)) {
      return holder.isNestmateOf(caller);
    }
    return is(Modifier.PUBLIC)
        || inOnePackage()
        || (is(Modifier.PROTECTED) && holder.isAssignableFrom(caller));
  }

  private boolean inOnePackage() {
    return holder.getModule() == caller.getModule() // A module has one class loader.
        && holder.getPackageName().equals(caller.getPackageName());
  }

  private boolean is(int modifier) {
    return (field.getModifiers() & modifier) != 0;
  }

  /** Returns the field, which must have this primitive type. */
  VolatileField toPrimitive(Class<?> type) {
    if (field.getType() != type) {
      throw new IllegalArgumentException(this + " is not of type " + type);
    }
    return toVolatile();
  }

  /** Returns the field, which must have this reference type. */
  VolatileField toReference(Class<?> type) {
    if (field.getType() != type) {
      throw new ClassCastException(
          this + " is not of type " + (type == null ? null : type.getTypeName()));
    }
    if (type.isPrimitive()) {
      throw new IllegalArgumentException(this + " is primitive, and not a reference");
    }
    return toVolatile();
  }

  private VolatileField toVolatile() {
    if (!is(Modifier.VOLATILE)) {
      throw new IllegalArgumentException(this + " is not volatile");
    }
    if (is(Modifier.STATIC)) {
      throw new IllegalArgumentException(this + " is static, and an updater needs a target");
    }
    Class<?> receiver = is(Modifier.PROTECTED) && !inOnePackage() ? caller : holder;
    return new VolatileField(handle(), field.getType(), holder, receiver);
  }

  /**
   * The access of any of three classes will do. Heddle's own serves for a public field, and the
   * caller's for a protected one that it inherits from a closed module, such as the JDK's.
   */
  private VarHandle handle() {
    HEDDLE.addReads(holder.getModule()).addReads(caller.getModule());
    List<IllegalAccessException> refusals = new ArrayList<>();
    for (Class<?> lender : List.of(holder, caller, FieldAccess.class)) {
      try {
        return MethodHandles.privateLookupIn(lender, MethodHandles.lookup())
            .unreflectVarHandle(field);
      } catch (IllegalAccessException e) {
        refusals.add(e);
      }
    }
    InaccessibleObjectException closed = notOpen();
    refusals.forEach(closed::addSuppressed);
    throw closed;
  }

  /** Advises on the caller's package: that is the one that the caller's author can open. */
  private InaccessibleObjectException notOpen() {
    Class<?> closed = isOpen(caller) ? holder : caller;
    String module = closed.getModule().getName();
    String name = closed.getPackageName();
    String opens = HEDDLE.isNamed() ? name + " to " + HEDDLE.getName() : name;
    String flag = module + "/" + name + "=" + (HEDDLE.isNamed() ? HEDDLE.getName() : "ALL-UNNAMED");
    return new InaccessibleObjectException(
        ("Cannot update %s: module %s does not open %s to Heddle."
                + " Add \"opens %s;\" to its module-info.java, or run with --add-opens %s")
            .formatted(this, module, name, opens, flag));
  }

  private static boolean isOpen(Class<?> type) {
    return type.getModule().isOpen(type.getPackageName(), HEDDLE);
  }

  @Override
  public String toString() {
    return "field \"" + field + "\"";
  }
}
