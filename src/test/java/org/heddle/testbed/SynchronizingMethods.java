package org.heddle.testbed;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The library's methods that themselves make a CAS, park or wait, or take a lock or a monitor. */
final class SynchronizingMethods {
  private static final Pattern CALL =
      Pattern.compile(
          "(weakC|c)ompareAnd.*|cas[A-Z].*|park.*|await(Nanos|Until|Uninterruptibly)?|wait|timedWait|lock|lockInterruptibly|tryLock");

  private SynchronizingMethods() {}

  /** Each as its name and descriptor. */
  static Set<String> of(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    return type.methods.stream()
        .filter(SynchronizingMethods::synchronizes)
        .map(method -> method.name + method.desc)
        .collect(Collectors.toSet());
  }

  private static boolean synchronizes(MethodNode method) {
    return (method.access & Opcodes.ACC_SYNCHRONIZED) != 0
        || Arrays.stream(method.instructions.toArray())
            .anyMatch(
                instruction ->
                    instruction.getOpcode() == Opcodes.MONITORENTER
                        || (instruction instanceof MethodInsnNode call
                            && CALL.matcher(call.name).matches()));
  }
}
