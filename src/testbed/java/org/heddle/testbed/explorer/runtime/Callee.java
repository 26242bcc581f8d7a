package org.heddle.testbed.explorer.runtime;

import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jetbrains.lincheck.descriptors.MethodDescriptor;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckClassFileTransformer;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.ResultInterceptor;

/** A method as a call names it, and what a call of it means to the search. */
final class Callee {
  enum Treatment {
    /** Its own accesses are seen as they happen, or it makes none that matter. */
    TRANSPARENT,
    /** See {@link AtomicAccess}. */
    ATOMIC,
    /** It reads or writes arrays out of sight, so it is one step that touches them whole. */
    BULK,
    /** It may change its receiver out of sight. */
    OPAQUE,
    /** One of the JDK's classes parks, interrupts or reads the clock. See {@link VirtualCalls}. */
    VIRTUAL,
    /** Lincheck knows best: random numbers, files, method handles. */
    LINCHECK
  }

  private static final ById<Callee> BY_ID =
      new ById<>(
          id -> new Callee(LincheckInstrumentation.INSTANCE.getContext().getMethodPool().get(id)));

  /** Looks at each class of receiver once, and has it instrumented before any of its code runs. */
  private static final ClassValue<Treatment> BY_RECEIVER =
      new ClassValue<>() {
        @Override
        protected Treatment computeValue(Class<?> type) {
          return classify(type);
        }
      };

  final String name;

  /** As scenarios name methods: {@code SimpleClassName.method}. */
  final String label;

  final AtomicAccess.Kind accessKind;

  /** The mode of the access, if the method is a {@code VarHandle}'s. */
  final Mode mode;

  /** The number of the last search in whose race this method was called. */
  int lastSearch;

  /** What takes this method's place, where {@link Redirect} could not put it there. */
  private final @Nullable Method standIn;

  private final String owner;
  private @Nullable Treatment whenStatic;
  private @Nullable LastReceiver lastReceiver;

  /** Most methods are called on one class only, and this is asked at every call and return. */
  private record LastReceiver(Class<?> type, Treatment treatment) {}

  private Callee(MethodDescriptor method) {
    name = method.getMethodName();
    owner = method.getClassName();
    label = owner.replaceFirst(".*[.$]", "") + "." + name;
    accessKind = AtomicAccess.Kind.of(name);
    mode = Mode.of(name);
    standIn =
        Redirect.standInFor(
            owner, name, method.getMethodSignature().getMethodType().getArgumentTypes().size());
  }

  static Callee of(int id) {
    return BY_ID.get(id);
  }

  /** Makes sure that the object's class is instrumented. */
  static void prepare(Object receiver) {
    Treatment unused = BY_RECEIVER.get(receiver.getClass());
  }

  Treatment treatment(@Nullable Object receiver) {
    if (standIn != null) {
      return Treatment.VIRTUAL;
    }
    if (receiver != null) {
      LastReceiver last = lastReceiver;
      if (last == null || last.type() != receiver.getClass()) {
        Class<?> type = receiver.getClass();
        last =
            new LastReceiver(
                type, name.equals("getClass") ? Treatment.TRANSPARENT : BY_RECEIVER.get(type));
        lastReceiver = last;
      }
      return last.treatment();
    }
    if (whenStatic == null) {
      whenStatic = classifyStatic();
    }
    return whenStatic;
  }

  /** Calls the stand-in, and has Lincheck give its result in place of making the real call. */
  void divert(@Nullable Object receiver, @Nullable Object[] parameters, ResultInterceptor caller) {
    @Nullable Object[] arguments = parameters;
    if (receiver != null) {
      arguments = new Object[parameters.length + 1];
      arguments[0] = receiver;
      System.arraycopy(parameters, 0, arguments, 1, parameters.length);
    }
    try {
      caller.interceptResult(Objects.requireNonNull(standIn).invoke(null, arguments));
    } catch (InvocationTargetException e) {
      caller.interceptException(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError("a stand-in is not public", e);
    }
  }

  private Treatment classifyStatic() {
    if (label.matches("System\\.arraycopy|Arrays\\.copyOf.*") && owner.startsWith("java.")) {
      return Treatment.BULK;
    }
    if (owner.matches("java\\.(lang\\.(System|Math|invoke\\..*)|n?io\\..*|util\\..*Random)")) {
      return Treatment.LINCHECK;
    }
    if (!owner.matches("org\\.heddle\\.testbed\\.(explorer\\.runtime|plain)\\..*")) {
      LincheckInstrumentation.INSTANCE.ensureClassHierarchyIsTransformed(owner);
    }
    return Treatment.TRANSPARENT;
  }

  private static Treatment classify(Class<?> type) {
    String name = type.getName();
    if (type.isArray()) {
      return Treatment.BULK;
    }
    if (Proxy.isProxyClass(type) || type == PrintStream.class) {
      return Treatment
          .TRANSPARENT; // A proxy only passes the call on, and printing is no shared state.
    }
    if (AtomicAccess.isMadeOn(type)) {
      return Treatment.ATOMIC;
    }
    if (RandomGenerator.class.isAssignableFrom(type)
        || name.matches("java\\.(lang\\.invoke|io)\\..*")) {
      return Treatment.LINCHECK;
    }
    LincheckInstrumentation.INSTANCE.ensureClassHierarchyIsTransformed(type);
    boolean isSeen =
        type.isHidden()
            || LincheckClassFileTransformer.INSTANCE.shouldTransform(
                name, InstrumentationMode.MODEL_CHECKING);
    return isSeen || isHarmless(type) ? Treatment.TRANSPARENT : Treatment.OPAQUE;
  }

  /** Classes whose objects have no state that threads share and change. */
  private static boolean isHarmless(Class<?> type) {
    return type.getName()
            .matches("java\\.(lang\\.(Object|Class|String|Boolean|Character)|time\\..*)")
        || List.of(Number.class, Enum.class, Thread.class, ThreadLocal.class, Throwable.class)
            .stream()
            .anyMatch(harmless -> harmless.isAssignableFrom(type));
  }
}
