package org.heddle.testbed.explorer.instrument;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.Interceptor;
import org.heddle.testbed.explorer.hook.LoopState;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The classes that are added to {@code java.base}. */
final class HookClasses {
  private static final String INTERCEPTOR = Type.getInternalName(Interceptor.class);
  private static final int ROOM = 12;

  private HookClasses() {}

  /** Their bytes, by their names. */
  static Map<String, byte[]> all() throws IOException {
    return Map.of(
        InstructionBuilder.HOOKS,
        bytesOf(InstructionBuilder.HOOKS),
        Type.getInternalName(LoopState.class),
        bytesOf(Type.getInternalName(LoopState.class)),
        INTERCEPTOR,
        bytesOf(INTERCEPTOR),
        InstructionBuilder.TRAMPOLINES,
        trampolines(),
        Type.getInternalName(RawMemory.class),
        rawMemory());
  }

  static byte[] bytesOf(String type) throws IOException {
    try (InputStream in =
        type.startsWith("jdk/")
            ? Object.class.getModule().getResourceAsStream(type + ".class")
            : Hooks.class.getResourceAsStream("/" + type + ".class")) {
      return Objects.requireNonNull(in, type).readAllBytes();
    }
  }

  private static byte[] trampolines() throws IOException {
    ClassNode type = new ClassNode();
    type.visit(V17, ACC_PUBLIC, InstructionBuilder.TRAMPOLINES, null, "java/lang/Object", null);
    for (MethodNode hook : read(INTERCEPTOR).methods) {
      InstructionBuilder call =
          new InstructionBuilder()
              .add(
                  new FieldInsnNode(
                      GETSTATIC, InstructionBuilder.HOOKS, "interceptor", "L" + INTERCEPTOR + ";"))
              .load(Type.getArgumentTypes(hook.desc), 0)
              .add(new MethodInsnNode(INVOKEINTERFACE, INTERCEPTOR, hook.name, hook.desc));
      MethodNode trampoline =
          new MethodNode(ACC_PUBLIC | ACC_STATIC, hook.name, hook.desc, null, null);
      fill(trampoline, call);
      new Body(trampoline.instructions, trampoline.tryCatchBlocks)
          .surround(0, Opcodes.TOP, turn(0), line -> turn(1));
      Frames.removeAll(trampoline.instructions);
      type.methods.add(trampoline);
    }
    return write(type);
  }

  private static InstructionBuilder turn(int on) {
    return new InstructionBuilder()
        .push(on)
        .add(new FieldInsnNode(PUTSTATIC, InstructionBuilder.HOOKS, "on", "Z"));
  }

  private static byte[] rawMemory() throws IOException {
    ClassNode unsafe = read(MethodSubstitutions.UNSAFE);
    ClassNode type = read(Type.getInternalName(RawMemory.class));
    for (MethodNode method : type.methods) {
      if ((method.access & ACC_NATIVE) == 0) {
        continue;
      }
      String parameters = method.desc.substring(0, method.desc.indexOf(')') + 1);
      MethodNode namesake =
          unsafe.methods.stream()
              .filter(other -> other.name.equals(method.name) && other.desc.startsWith(parameters))
              .findFirst()
              .orElseThrow(() -> new IOException("this JDK's Unsafe lacks " + method.name));
      InstructionBuilder call =
          new InstructionBuilder()
              .call(MethodSubstitutions.UNSAFE, "getUnsafe()L" + MethodSubstitutions.UNSAFE + ";")
              .load(Type.getArgumentTypes(method.desc), 0)
              .add(
                  new MethodInsnNode(
                      INVOKEVIRTUAL, MethodSubstitutions.UNSAFE, method.name, namesake.desc));
      method.access &= ~ACC_NATIVE;
      fill(method, namesake.desc.equals(method.desc) ? call : call.op(I2L));
    }
    return write(type);
  }

  private static void fill(MethodNode method, InstructionBuilder call) {
    method.instructions = call.op(Type.getReturnType(method.desc).getOpcode(IRETURN)).list;
    method.maxLocals = Type.getArgumentsAndReturnSizes(method.desc) >> 2;
    method.maxStack = ROOM;
  }

  private static ClassNode read(String name) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(bytesOf(name)).accept(type, 0);
    return type;
  }

  private static byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
