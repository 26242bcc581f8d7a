package org.heddle.testbed.explorer.instrument;

import static java.util.Map.entry;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which methods of the JDK the runtime does itself, as the name and descriptor of the {@code
 * Interceptor}'s method that stands in for each. Some exist only in Java 17, some only later.
 */
final class MethodSubstitutions {
  static final String THREAD = "java/lang/Thread";
  static final String UNSAFE = "jdk/internal/misc/Unsafe";

  /** The stand-in for a hint that the thread is waiting. It alone is a method of {@code Hooks}. */
  static final String HINT = "hint(I)V";

  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String SELF = "(Ljava/lang/Thread;";
  private static final String COPY = "(" + OBJECT + "I" + OBJECT + "II)V";
  private static final String SYSTEM_RANDOM = "sun/security/provider/NativePRNG";
  private static final String RANDOM_BYTES = "randomBytes(" + OBJECT + "[B)V";
  private static final String CURRENT = "currentThread()Ljava/lang/Thread;";

  /** Native methods, which are replaced where they are called. */
  private static final Map<String, String> AT_CALL =
      Map.ofEntries(
          entry("java/lang/System.arraycopy" + COPY, "arraycopy" + COPY),
          entry("java/lang/System.nanoTime()J", "nanoTime()J"),
          entry("java/lang/System.currentTimeMillis()J", "currentTimeMillis()J"),
          entry("jdk/internal/misc/VM.getNanoTimeAdjustment(J)J", "nanosSince(J)J"),
          entry("java/lang/Object.wait()V", "await(" + OBJECT + ")V"),
          entry("java/lang/Object.wait(J)V", "await(" + OBJECT + "J)V"),
          entry("java/lang/Object.wait(JI)V", "await(" + OBJECT + "JI)V"),
          entry("java/lang/Object.notify()V", "signal(" + OBJECT + ")V"),
          entry("java/lang/Object.notifyAll()V", "signalAll(" + OBJECT + ")V"),
          entry(THREAD + "." + CURRENT, CURRENT),
          entry(THREAD + ".currentCarrierThread()Ljava/lang/Thread;", CURRENT),
          entry(THREAD + ".holdsLock(" + OBJECT + ")Z", "holdsLock(" + OBJECT + ")Z"),
          entry(THREAD + ".sleep(J)V", "sleep(J)V"),
          entry(THREAD + ".onSpinWait()V", HINT),
          entry(THREAD + ".yield()V", HINT),
          entry(UNSAFE + ".loadFence()V", "acquireFence(" + OBJECT + ")V"),
          entry(UNSAFE + ".loadLoadFence()V", "acquireFence(" + OBJECT + ")V"),
          entry(UNSAFE + ".storeFence()V", "releaseFence(" + OBJECT + ")V"),
          entry(UNSAFE + ".storeStoreFence()V", "releaseFence(" + OBJECT + ")V"),
          entry(UNSAFE + ".fullFence()V", "fullFence(" + OBJECT + ")V"),
          entry(UNSAFE + ".park(ZJ)V", "park(" + OBJECT + "ZJ)V"),
          entry(UNSAFE + ".unpark(" + OBJECT + ")V", "unpark(" + OBJECT + OBJECT + ")V"),
          entry(
              UNSAFE + ".copyMemory(" + OBJECT + "J" + OBJECT + "JJ)V",
              "copyMemory(" + OBJECT + OBJECT + "J" + OBJECT + "JJ)V"),
          entry(
              UNSAFE + ".setMemory(" + OBJECT + "JJB)V", "setMemory(" + OBJECT + OBJECT + "JJB)V"));

  /** Methods whose body is replaced. Parameters beyond the stand-in's are dropped. */
  private static final Map<String, String> AS_BODY =
      Map.ofEntries(
          entry(THREAD + ".start()V", "start" + SELF + ")V"),
          entry(THREAD + ".start(Ljdk/internal/vm/ThreadContainer;)V", "start" + SELF + ")V"),
          entry("java/lang/VirtualThread.start()V", "start" + SELF + ")V"),
          entry(
              "java/lang/VirtualThread.start(Ljdk/internal/vm/ThreadContainer;)V",
              "start" + SELF + ")V"),
          entry(THREAD + ".join(J)V", "join" + SELF + "J)V"),
          entry(THREAD + ".join(JI)V", "join" + SELF + "JI)V"),
          entry(THREAD + ".isAlive()Z", "isAlive" + SELF + ")Z"),
          entry(
              THREAD + ".getState()Ljava/lang/Thread$State;",
              "stateOf" + SELF + ")Ljava/lang/Thread$State;"),
          entry(
              THREAD + ".threadState()Ljava/lang/Thread$State;",
              "stateOf" + SELF + ")Ljava/lang/Thread$State;"),
          entry(THREAD + ".interrupt()V", "interrupt" + SELF + ")V"),
          entry(THREAD + ".isInterrupted()Z", "isInterrupted" + SELF + ")Z"),
          entry(THREAD + ".interrupted()Z", "interrupted()Z"),
          entry(THREAD + ".sleepNanos(J)V", "sleepNanos(J)V"),
          entry(THREAD + ".nextThreadID()J", "nextThreadId()J"),
          entry(THREAD + "$ThreadIdentifiers.next()J", "nextThreadId()J"),
          entry(THREAD + ".nextThreadNum()I", "nextThreadNumber()I"),
          entry(THREAD + "$ThreadNumbering.next()I", "nextThreadNumber()I"),
          entry(
              "java/lang/ref/ReferenceQueue.remove()Ljava/lang/ref/Reference;",
              "awaitCollection(" + OBJECT + ")" + OBJECT),
          entry(
              "java/lang/ref/ReferenceQueue.remove(J)Ljava/lang/ref/Reference;",
              "awaitCollection(" + OBJECT + "J)" + OBJECT),
          entry(SYSTEM_RANDOM + ".engineNextBytes([B)V", RANDOM_BYTES),
          entry(SYSTEM_RANDOM + "$Blocking.engineNextBytes([B)V", RANDOM_BYTES),
          entry(SYSTEM_RANDOM + "$NonBlocking.engineNextBytes([B)V", RANDOM_BYTES),
          entry("java/lang/Runtime.exit(I)V", "exit(" + OBJECT + "I)V"),
          entry("java/lang/Runtime.halt(I)V", "exit(" + OBJECT + "I)V"));

  /** Methods that tell the runtime of their first parameter, and then go on as they are. */
  private static final Map<String, String> ON_ENTRY =
      Map.of(
          "java/lang/Object.<init>()V",
          "allocated",
          "java/lang/invoke/DirectMethodHandle.fieldOffset(" + OBJECT + ")J",
          "fieldHandle",
          "java/lang/invoke/DirectMethodHandle.staticOffset(" + OBJECT + ")J",
          "fieldHandle",
          "java/lang/invoke/DirectMethodHandle.checkBase(" + OBJECT + ")" + OBJECT,
          "handleTarget");

  private MethodSubstitutions() {}

  static @Nullable String atCall(String owner, String name, String descriptor) {
    return AT_CALL.get(owner + "." + name + descriptor);
  }

  static @Nullable String asBody(String owner, String name, String descriptor) {
    return AS_BODY.get(owner + "." + name + descriptor);
  }

  static @Nullable String onEntry(String owner, String name, String descriptor) {
    return ON_ENTRY.get(owner + "." + name + descriptor);
  }
}
