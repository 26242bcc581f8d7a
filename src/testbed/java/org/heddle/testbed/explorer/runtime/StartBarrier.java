package org.heddle.testbed.explorer.runtime;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Takes out the barrier at which Lincheck's threads spin until all have started. Each then waits
 * for its turn anyway, and under some Linux schedulers the spinning takes two thirds of a search's
 * time.
 */
final class StartBarrier implements ClassFileTransformer {
  static final String RUNNER = "org/jetbrains/kotlinx/lincheck/runner/ExecutionScenarioRunner";

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    return RUNNER.equals(name) ? removeFrom(bytes) : null;
  }

  /**
   * Makes the count of threads that are still to start read as 0. Returns null if there is no such
   * read.
   */
  static byte @Nullable [] removeFrom(byte[] runner) {
    ClassNode type = new ClassNode();
    new ClassReader(runner).accept(type, 0);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (method.name.equals("onThreadStart")
            && instruction instanceof MethodInsnNode call
            && call.owner.endsWith("/AtomicInteger")
            && call.name.equals("get")) {
          method.instructions.insert(call, new InsnNode(Opcodes.ICONST_0));
          method.instructions.set(call, new InsnNode(Opcodes.POP));
          ClassWriter writer = new ClassWriter(0);
          type.accept(writer);
          return writer.toByteArray();
        }
      }
    }
    return null;
  }
}
