package org.heddle.testbed.explorer.instrument;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps a method's stack map frames right as hooks add locals and jumps. Computing them afresh
 * would load other classes in the middle of loading this one.
 */
final class Frames {
  static final String OBJECT = "java/lang/Object";

  private Frames() {}

  /** The frame at the start of the method. */
  static FrameNode initial(String owner, MethodNode method) {
    List<Object> locals = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      locals.add(method.name.equals("<init>") ? Opcodes.UNINITIALIZED_THIS : owner);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      locals.add(
          switch (parameter.getSort()) {
            case Type.OBJECT, Type.ARRAY -> parameter.getInternalName();
            case Type.LONG -> Opcodes.LONG;
            case Type.DOUBLE -> Opcodes.DOUBLE;
            case Type.FLOAT -> Opcodes.FLOAT;
            default -> Opcodes.INTEGER;
          });
    }
    return of(locals, List.of());
  }

  /** The frame of a handler that catches everything and uses none of the method's own locals. */
  static FrameNode ofHandler() {
    return of(List.of(), List.of("java/lang/Throwable"));
  }

  static FrameNode copyOf(FrameNode frame) {
    return of(frame.local, frame.stack);
  }

  /** Adds a local to every frame. It must lie beyond all that they have. */
  static void declare(InsnList code, int slot, Object type) {
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof FrameNode frame) {
        int used = 0;
        for (Object local : frame.local) {
          used += Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local) ? 2 : 1;
        }
        for (; used < slot; used++) {
          frame.local.add(Opcodes.TOP);
        }
        frame.local.add(type);
      }
    }
  }

  static void removeAll(InsnList code) {
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof FrameNode) {
        code.remove(instruction);
      }
    }
  }

  private static FrameNode of(List<Object> locals, List<Object> stack) {
    FrameNode frame = new FrameNode(Opcodes.F_NEW, 0, new Object[0], 0, new Object[0]);
    frame.local = new ArrayList<>(locals);
    frame.stack = new ArrayList<>(stack);
    return frame;
  }
}
