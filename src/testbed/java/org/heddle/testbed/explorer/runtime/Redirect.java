package org.heddle.testbed.explorer.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites each class under test as it is loaded, so that it calls {@link VirtualCalls} where it
 * would park, sleep, wait, notify, interrupt or read the clock. The code needs no hooks for that.
 */
final class Redirect implements ClassFileTransformer {
  private static final String TARGET = Type.getInternalName(VirtualCalls.class);
  private static final String THREAD = "java/lang/Thread";
  private static final String OBJECT = "java/lang/Object";

  /** The tools that run the checks. They need the real clock and real parking. */
  private static final List<String> TOOLS =
      List.of(
          "org/heddle/testbed/explorer/runtime/",
          "org/heddle/testbed/child/",
          "org/heddle/testbed/lincheck/",
          "org/heddle/testbed/run/",
          "org/heddle/testbed/verify/",
          "org/jetbrains/",
          "kotlin/",
          "kotlinx/",
          "org/objectweb/",
          "net/bytebuddy/",
          "com/google/gson/",
          "org/jacoco/");

  /** From a call, as owner, name and descriptor, to the method that stands in for it. */
  private final Map<String, Method> standIns = new HashMap<>();

  private volatile @Nullable CannotExploreException failure;

  Redirect() {
    for (Method standIn : VirtualCalls.class.getDeclaredMethods()) {
      VirtualCalls.Replaces replaces = standIn.getAnnotation(VirtualCalls.Replaces.class);
      if (replaces != null) {
        Type[] parameters = Type.getArgumentTypes(standIn);
        int receiver = replaces.isStatic() ? 0 : 1;
        Type[] original =
            List.of(parameters).subList(receiver, parameters.length).toArray(Type[]::new);
        String name = nameReplacedBy(standIn, replaces);
        String descriptor = Type.getMethodDescriptor(Type.getReturnType(standIn), original);
        standIns.put(Type.getInternalName(replaces.value()) + "." + name + descriptor, standIn);
      }
    }
  }

  /**
   * The stand-in for a call that one of the JDK's classes makes, if it has one. Those classes are
   * shared with the tools and so are not rewritten: their calls are diverted as they happen.
   */
  static @Nullable Method standInFor(String owner, String name, int parameters) {
    for (Method standIn : VirtualCalls.class.getDeclaredMethods()) {
      VirtualCalls.Replaces replaces = standIn.getAnnotation(VirtualCalls.Replaces.class);
      if (replaces != null
          && replaces.value().getName().equals(owner)
          && nameReplacedBy(standIn, replaces).equals(name)
          && standIn.getParameterCount() == parameters + (replaces.isStatic() ? 0 : 1)) {
        return standIn;
      }
    }
    return null;
  }

  private static String nameReplacedBy(Method standIn, VirtualCalls.Replaces replaces) {
    return replaces.name().isEmpty() ? standIn.getName() : replaces.name();
  }

  /** The JVM ignores what a transformer throws, and would run the class as it is. */
  void requireNoFailure() {
    CannotExploreException failed = failure;
    if (failed != null) {
      throw failed;
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null || loader == ClassLoader.getPlatformClassLoader() || name == null) {
      return null;
    }
    for (String tool : TOOLS) {
      if (name.startsWith(tool)) {
        return null;
      }
    }
    try {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      new ClassReader(bytes).accept(new Rewriter(writer, loader), 0);
      return writer.toByteArray();
    } catch (RuntimeException | LinkageError e) {
      failure = new CannotExploreException("cannot redirect the calls of " + name, e);
      return null;
    }
  }

  private @Nullable Method standIn(
      ClassLoader loader, String owner, String name, String descriptor) {
    String call = "." + name + descriptor;
    Method standIn = standIns.getOrDefault(owner + call, standIns.get(OBJECT + call));
    if (standIn == null && standIns.containsKey(THREAD + call) && isThread(loader, owner)) {
      return standIns.get(THREAD + call);
    }
    return standIn;
  }

  private static boolean isThread(ClassLoader loader, @Nullable String type) {
    if (type == null || type.equals(THREAD) || type.equals(OBJECT)) {
      return THREAD.equals(type);
    }
    try (InputStream in = loader.getResourceAsStream(type + ".class")) {
      return in != null && isThread(loader, new ClassReader(in).getSuperName());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Rewriter extends ClassVisitor {
    private final ClassLoader loader;

    Rewriter(ClassVisitor next, ClassLoader loader) {
      super(Opcodes.ASM9, next);
      this.loader = loader;
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String method,
        String type,
        @Nullable String signature,
        String @Nullable [] thrown) {
      return new MethodVisitor(api, super.visitMethod(access, method, type, signature, thrown)) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean isInterface) {
          Method standIn = standIn(loader, owner, name, descriptor);
          if (standIn == null) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
          } else {
            super.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                TARGET,
                standIn.getName(),
                Type.getMethodDescriptor(standIn),
                false);
          }
        }

        /** A method reference, such as {@code LockSupport::unpark}, is a call too. */
        @Override
        public void visitInvokeDynamicInsn(
            String name, String descriptor, Handle bootstrap, Object... arguments) {
          Object[] redirected = arguments.clone();
          for (int i = 0; i < redirected.length; i++) {
            if (redirected[i] instanceof Handle handle) {
              redirected[i] = redirect(handle);
            }
          }
          super.visitInvokeDynamicInsn(name, descriptor, bootstrap, redirected);
        }

        @Override
        public void visitInsn(int opcode) {
          if (opcode == Opcodes.ARETURN && method.equals("$jacocoInit")) {
            super.visitInsn(Opcodes.DUP);
            super.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(CoverageProbes.class),
                "register",
                "([Z)V",
                false);
          }
          super.visitInsn(opcode);
        }
      };
    }

    private Handle redirect(Handle handle) {
      Method standIn = standIn(loader, handle.getOwner(), handle.getName(), handle.getDesc());
      return standIn == null
          ? handle
          : new Handle(
              Opcodes.H_INVOKESTATIC,
              TARGET,
              standIn.getName(),
              Type.getMethodDescriptor(standIn),
              false);
    }
  }
}
