package org.heddle.testbed.explorer.instrument;

import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/** How much of a method a run sees. All code is {@link #SEEN} but for the lists here. */
public enum Visibility {
  /** Its accesses, monitors, loops and allocations have hooks. */
  SEEN,
  /** It passes an access on to {@code Unsafe}, and only that call has a hook. */
  FORWARDING,
  /** It has no hooks, but what it calls is seen. */
  UNTOUCHED,
  /** Nothing is seen until it returns, and what it changes is not undone after the run. */
  HIDDEN;

  private static final List<String> HIDDEN_CLASSES =
      List.of(
          // Loading, linking and reflection happen once in a JVM, and their caches must last.
          "java/lang/Class",
          "java/lang/Module",
          "java/lang/NamedPackage",
          "java/lang/Package",
          "java/lang/invoke/",
          "java/lang/module/",
          "java/lang/reflect/",
          "java/lang/runtime/",
          "java/net/URLClassLoader",
          "jdk/internal/jimage/",
          "jdk/internal/loader/",
          "jdk/internal/module/",
          "jdk/internal/reflect/",
          "sun/invoke/",
          "sun/reflect/",
          // So do the look-ups of providers, charsets, locales and time zones.
          "java/nio/charset/Charset.",
          "java/security/Provider",
          "java/security/Security.",
          "java/time/zone/ZoneRulesProvider",
          "java/util/Locale.",
          "java/util/ResourceBundle",
          "java/util/ServiceLoader",
          "java/util/TimeZone",
          "sun/security/jca/",
          "sun/util/locale/",
          // The JVM's own threads share these with the run.
          "java/lang/ThreadGroup",
          "java/lang/ref/",
          "jdk/internal/ref/",
          // Printing decides nothing, and nor does the real stack, which differs between carriers.
          "java/security/AccessControl",
          "java/io/PrintStream",
          "java/lang/StackStreamFactory",
          "java/lang/StackTraceElement");

  /** Loading a race's classes and making a mock's are linkage too, and their caches must last. */
  private static final List<String> HIDDEN_ELSEWHERE =
      List.of(
          "net/bytebuddy/agent/",
          "org/heddle/testbed/overlay/OverlayLoader.",
          "org/mockito/internal/creation/bytebuddy/InlineDelegateByteBuddyMockMaker.<clinit>",
          "org/mockito/internal/creation/bytebuddy/MockMethodAdvice.isOverridden",
          "org/mockito/internal/creation/bytebuddy/TypeCachingBytecodeGenerator.",
          "org/objenesis/ObjenesisBase.getInstantiatorOf");

  /** What lies between a caller and the code that it calls by reflection or through a handle. */
  private static final List<String> PASSAGES =
      List.of(
          "java/lang/Class.cast",
          "java/lang/Class.newInstance",
          "java/lang/invoke/BoundMethodHandle",
          "java/lang/invoke/DelegatingMethodHandle",
          "java/lang/invoke/DirectMethodHandle",
          "java/lang/invoke/IndirectVarHandle",
          "java/lang/invoke/Invokers",
          "java/lang/invoke/LambdaForm$Holder",
          "java/lang/invoke/LambdaForm$NamedFunction.invokeWithArguments",
          "java/lang/invoke/LambdaForm.interpret",
          "java/lang/invoke/MethodHandle.invokeWithArguments",
          "java/lang/invoke/MethodHandleImpl",
          "java/lang/invoke/MethodHandleProxies$",
          "java/lang/invoke/VarForm.getM",
          "java/lang/reflect/Constructor.newInstance",
          "java/lang/reflect/InvocationHandler",
          "java/lang/reflect/Method.invoke",
          "java/lang/reflect/Proxy.invokeDefault",
          "java/security/AccessController.doPrivileged",
          "java/security/AccessController.executePrivileged");

  private static final List<String> UNTOUCHED_CLASSES =
      List.of(
          // The JVM knows these too well. Calls of them are intercepted where they are made.
          "java/lang/Object.",
          "java/lang/ref/PhantomReference",
          "java/lang/ref/Reference.",
          "java/lang/ref/SoftReference",
          "java/lang/ref/WeakReference",
          "jdk/internal/misc/Unsafe",
          "jdk/internal/vm/");

  /** What the transformer itself runs on, and the explorer's own layers. */
  private static final List<String> TOOLS =
      List.of(
          "org/heddle/testbed/check/Evidence",
          "org/heddle/testbed/check/Verdict",
          "org/heddle/testbed/child/",
          "org/heddle/testbed/explorer/SpecificationChoices",
          "org/heddle/testbed/explorer/body/",
          "org/heddle/testbed/explorer/event/",
          "org/heddle/testbed/explorer/hook/",
          "org/heddle/testbed/explorer/instrument/",
          "org/heddle/testbed/explorer/memory/",
          "org/heddle/testbed/explorer/runtime/",
          "org/heddle/testbed/explorer/search/",
          "org/heddle/testbed/explorer/trace/",
          "org/heddle/testbed/workload/",
          "jdk/internal/reflect/Generated",
          "sun/instrument/");

  /**
   * Libraries that run while a class is being transformed, and so cannot be instrumented. In the
   * junit jar, ASM has another name.
   */
  private static final List<String> TRANSFORMERS =
      List.of(ClassReader.class.getPackageName().replace('.', '/') + "/", "org/jacoco/");

  private static final Set<String> BOXES =
      Set.of(
          "java/lang/Boolean",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Double",
          "java/lang/Float",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Short");

  private static final Set<String> FIELD_METHODS =
      Set.of("", "Boolean", "Byte", "Char", "Short", "Int", "Long", "Float", "Double");

  /** The JDK's classes whose native methods touch no state that a program shares. */
  private static final List<String> HARMLESS_NATIVES =
      List.of(
          "java/lang/Double",
          "java/lang/Float",
          "java/lang/NullPointerException",
          "java/lang/Runtime",
          "java/lang/SecurityManager",
          "java/lang/StrictMath",
          "java/lang/String",
          "java/lang/System",
          "java/lang/Thread",
          "java/lang/Throwable",
          "java/lang/reflect/Array",
          "jdk/internal/misc/");

  /** Classes that do one thing for their caller, whose line a trace shows in place of theirs. */
  private static final List<String> PRIMITIVES =
      List.of(
          "java/lang/Thread.",
          "java/lang/invoke/",
          "java/lang/reflect/",
          "java/util/Arrays.",
          "java/util/concurrent/TimeUnit",
          "java/util/concurrent/atomic/Atomic",
          "java/util/concurrent/locks/LockSupport",
          "jdk/internal/misc/",
          "jdk/internal/reflect/",
          "sun/misc/Unsafe");

  /** The visibility of a method of one of the JDK's classes. */
  static Visibility inJdk(String type, String method) {
    String name = type + "." + method;
    if (method.equals("<clinit>")) {
      return startsWithAny(name, UNTOUCHED_CLASSES) ? UNTOUCHED : HIDDEN;
    }
    if (isVarHandle(type) && type.endsWith("$Array")) {
      return SEEN; // Its plain modes are array instructions.
    }
    if (forwards(type, method)) {
      return FORWARDING;
    }
    if (type.equals("java/lang/reflect/Array") || type.endsWith("Exception")) {
      return SEEN;
    }
    if (startsWithAny(name, UNTOUCHED_CLASSES)
        || startsWithAny(name, PASSAGES)
        || isAccessor(type, method)
        || (BOXES.contains(type) && method.equals("valueOf"))) {
      return UNTOUCHED;
    }
    return startsWithAny(name, HIDDEN_CLASSES) ? HIDDEN : SEEN;
  }

  /** The visibility of a method of any other class. */
  static Visibility elsewhere(String type, String method) {
    return method.startsWith(CoverageProbes.PREFIX)
            || startsWithAny(type + "." + method, HIDDEN_ELSEWHERE)
        ? HIDDEN
        : SEEN;
  }

  /** Whether the class is left as it is. */
  static boolean isTool(String type) {
    return startsWithAny(type, TOOLS) || isTransformer(type);
  }

  /** Whether a call of the class from the code under test leaves the explorer's sight. */
  static boolean isTransformer(String type) {
    return startsWithAny(type, TRANSFORMERS);
  }

  /** Whether no thread can tell when another has read or written the class's fields. */
  static boolean isImmutable(String type) {
    return type.equals("java/lang/String") || BOXES.contains(type);
  }

  static boolean hasHarmlessNatives(String type) {
    return startsWithAny(type, HARMLESS_NATIVES);
  }

  /** Whether what the class does is put down to the line that called it. */
  public static boolean isPrimitive(String type) {
    return startsWithAny(type + ".", PRIMITIVES);
  }

  private static boolean forwards(String type, String method) {
    return isVarHandle(type)
        || type.equals("sun/misc/Unsafe")
        || (type.startsWith("jdk/internal/reflect/Unsafe")
            && type.endsWith("FieldAccessorImpl")
            && getsOrSets(method));
  }

  private static boolean isVarHandle(String type) {
    return type.startsWith("java/lang/invoke/")
        && type.contains("VarHandle")
        && !type.contains("VarHandles")
        && !type.contains("Indirect");
  }

  private static boolean isAccessor(String type, String method) {
    if (type.equals("java/lang/reflect/Field")) {
      return getsOrSets(method);
    }
    return type.startsWith("jdk/internal/reflect/")
        && type.contains("Accessor")
        && (method.startsWith("invoke") || method.equals("newInstance") || getsOrSets(method));
  }

  private static boolean getsOrSets(String method) {
    return (method.startsWith("get") || method.startsWith("set"))
        && FIELD_METHODS.contains(method.substring(3));
  }

  static boolean startsWithAny(String name, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
