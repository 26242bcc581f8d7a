package org.heddle.testbed.explorer.instrument;

import java.util.HashSet;
import java.util.Set;
import org.heddle.testbed.explorer.instrument.ClassContext.Origin;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Instruments one class. */
final class ClassInstrumenter {
  /** The JDK's classes that seed their randomness from the clock. */
  private static final Set<String> SEEDED_BY_TIME =
      Set.of(
          "java/util/ImmutableCollections",
          "java/util/Random",
          "java/util/concurrent/ThreadLocalRandom",
          "jdk/internal/util/random/RandomSupport");

  private static final long FIXED_TIME = 0x5DEECE66DL;
  private static final int MAJOR_VERSION = 0xFFFF;

  private ClassInstrumenter() {}

  /**
   * Returns null if the class needs no change.
   *
   * @param loader finds the class files of the class's neighbours
   */
  static byte @Nullable [] instrument(
      byte[] bytes, SiteTable sites, ClassLoader loader, Origin origin) {
    Set<String> tooLarge = new HashSet<>();
    while (true) {
      ClassNode node = new ClassNode();
      new ClassReader(bytes)
          .accept(
              node,
              origin == Origin.JAVA_BASE ? ClassReader.SKIP_FRAMES : ClassReader.EXPAND_FRAMES);
      if (!addHooks(new ClassContext(node, sites, loader, origin), tooLarge)) {
        return null;
      }
      try {
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
      } catch (MethodTooLargeException e) {
        if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private static boolean addHooks(ClassContext type, Set<String> tooLarge) {
    ClassNode node = type.node;
    if ("java/lang/reflect/Proxy".equals(node.superName)) {
      return false;
    }
    if ((node.version & MAJOR_VERSION) < Opcodes.V1_5) {
      node.version = Opcodes.V1_5; // The first that has class constants.
    }
    MethodReferences.reroute(type);
    boolean changed = false;
    for (MethodNode method : node.methods) {
      if (method.instructions.size() == 0) {
        continue;
      }
      if (SEEDED_BY_TIME.contains(node.name)) {
        fixTime(method);
      }
      CoverageProbes.divert(method.instructions);
      changed |=
          new MethodInstrumenter(type, method)
              .instrument(visibilityOf(type, method), tooLarge.contains(method.name + method.desc));
    }
    return changed;
  }

  private static Visibility visibilityOf(ClassContext type, MethodNode method) {
    return type.isJdk
        ? Visibility.inJdk(type.node.name, method.name)
        : Visibility.elsewhere(type.node.name, method.name);
  }

  /** Makes random numbers the same in every JVM. */
  private static void fixTime(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call
          && call.owner.equals("java/lang/System")
          && call.desc.equals("()J")) {
        method.instructions.set(call, new LdcInsnNode(FIXED_TIME + call.name.length()));
      }
    }
  }
}
